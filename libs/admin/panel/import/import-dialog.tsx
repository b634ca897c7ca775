import UploadFile from '@mui/icons-material/UploadFile';
import {
  Alert,
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Typography,
  useMediaQuery,
} from '@mui/material';
import { useRef, useState, type ReactNode } from 'react';
import type { PanelResource } from '../../src/description/panel.js';
import { formatNumber, t } from '../i18n/translate.js';
import { lower, useResource } from '../resources.js';
import { decode } from './decode.js';
import { readTable } from './read-table.js';
import { Review, type OpenedFile } from './review.js';
import { fieldNamed } from './targets.js';

/** It is read and checked in the browser's one thread. */
const MAX_MEGABYTES = 5;

async function openFile(resource: PanelResource, file: File): Promise<OpenedFile> {
  if (file.size > MAX_MEGABYTES * 1e6)
    throw new Error(t('The file is larger than %{limit} MB. Split it.', { limit: MAX_MEGABYTES }));
  const { text, guessed } = decode(new Uint8Array(await file.arrayBuffer()));
  const isKnown = (heading: string): boolean => fieldNamed(resource, heading) !== undefined;
  return {
    name: file.name,
    guessed,
    table: readTable(text, isKnown, resource.bulkCreate!.maxRows),
  };
}

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const resource = useResource();
  const isPhone = useMediaQuery((theme) => theme.breakpoints.down('sm'), { noSsr: true });
  const [opened, setOpened] = useState<OpenedFile>();
  const [error, setError] = useState<Error>();
  const [isBusy, setBusy] = useState(false);
  const choose = (file: File | undefined): void => {
    setError(undefined);
    if (file) openFile(resource, file).then(setOpened, setError);
  };
  return (
    <Dialog
      open
      fullWidth
      fullScreen={isPhone}
      slotProps={{ paper: { sx: { backgroundImage: 'none' } } }}
      maxWidth={opened ? 'lg' : 'sm'}
      onClose={(_, reason) => isBusy || (opened && reason === 'backdropClick') || onClose()}
    >
      <DialogTitle>
        {t('Import %{pluralLabel}', { pluralLabel: lower(resource.pluralLabel) })}
      </DialogTitle>
      {opened ? (
        <Review
          file={opened}
          {...{ isBusy, onClose }}
          onBusy={setBusy}
          onBack={() => setOpened(undefined)}
        />
      ) : (
        <>
          <DialogContent sx={{ display: 'grid', alignContent: 'start', gap: 2 }}>
            <FilePicker onFile={choose} />
            {error && <Alert severity="error">{error.message}</Alert>}
            <Terms />
          </DialogContent>
          <DialogActions sx={{ px: 3, pb: 2 }}>
            <Button onClick={onClose}>{t('Cancel')}</Button>
          </DialogActions>
        </>
      )}
    </Dialog>
  );
}

function FilePicker({ onFile }: { onFile: (file: File | undefined) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <Box
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => (event.preventDefault(), onFile(event.dataTransfer.files[0]))}
      sx={{
        p: 4,
        textAlign: 'center',
        border: '1px dashed',
        borderColor: 'text.disabled',
        borderRadius: 1,
      }}
    >
      <Button
        autoFocus
        variant="outlined"
        startIcon={<UploadFile />}
        onClick={() => input.current!.click()}
      >
        {t('Choose a CSV file')}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        accept=".csv,.tsv,.txt,text/csv"
        onChange={({ target }) => {
          onFile(target.files?.[0]);
          // Or the same file could not be chosen again once it is mended.
          target.value = '';
        }}
      />
    </Box>
  );
}

function Terms(): ReactNode {
  const { maxRows } = useResource().bulkCreate!;
  return (
    <Typography component="ul" variant="body2" color="text.secondary" sx={{ m: 0, pl: 2.5 }}>
      <li>{t('Each row under the header becomes a new record: all of them, or none.')}</li>
      <li>
        {t(
          'At most %{rows} rows and %{size} MB. They travel in one request, and a server may accept as little as 100 kB.',
          {
            rows: formatNumber(maxRows),
            size: MAX_MEGABYTES,
          },
        )}
      </li>
      <li>{t('Files, computed fields and links to many records cannot be imported.')}</li>
    </Typography>
  );
}
