// The control of an upload column.
import { Box, Button, LinearProgress, Typography } from '@mui/material';
import { useEffect, useState, type DragEvent, type ReactNode } from 'react';
import type { PanelColumn } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { fileSize } from '../values/files.js';
import { Preview, StoredFile } from '../values/stored-file.js';
import { FilePicker } from './file-picker.js';
import { Group } from './group.js';
import { useUpload } from './use-upload.js';
import type { BoundValue } from './use-value.js';

type Props = BoundValue & { column: PanelColumn; stored: unknown };

export function UploadInput({ column, stored, ...bound }: Props): ReactNode {
  const { value, control } = bound;
  const { sending, sent, problem, start, stop, replace } = useUpload(column, bound);
  const { maxSize, accept } = column.upload!;
  const key = !sent && typeof value === 'string' ? value : undefined;
  const isUnseen = !column.readable || (column.restricted && stored === null);
  const limit = t('At most %{size}.', { size: fileSize(maxSize, 1024) });
  const drop = (event: DragEvent): void => {
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    if (file) void start(file);
  };
  const button = (label: string, onClick: () => void): ReactNode => (
    <Button size="small" onClick={onClick}>
      {label}
    </Button>
  );
  return (
    <Group
      {...bound}
      control={{
        ...control,
        error: control.error || problem !== undefined,
        helperText:
          problem ?? (control.error ? control.helperText : `${control.helperText} ${limit}`),
      }}
    >
      <Box onDragOver={(event) => event.preventDefault()} onDrop={drop}>
        <Typography
          component="div"
          variant="body2"
          aria-live="polite"
          sx={{ m: 0.5, overflowWrap: 'anywhere', '& a': { display: 'inline-block' } }}
        >
          {sending ? (
            <>
              {t('Sending %{name}…', { name: sending.name })}
              <LinearProgress
                variant="determinate"
                value={sending.percent}
                aria-label={sending.name}
                sx={{ mt: 1 }}
              />
            </>
          ) : sent ? (
            <NewFile file={sent} />
          ) : key ? (
            <StoredFile column={column} fileKey={key} />
          ) : (
            !isUnseen && <Box sx={{ color: 'text.secondary' }}>{t('No file')}</Box>
          )}
        </Typography>
        <Box sx={{ display: 'flex', flexWrap: 'wrap', gap: 1 }}>
          <FilePicker
            control={control}
            label={(sent ?? key) ? t('Replace') : t('Choose a file')}
            accept={accept?.join()}
            onFile={start}
          />
          {sending
            ? button(t('Stop'), stop)
            : stored && value !== stored
              ? button(t('Undo'), () => replace(stored))
              : (sent ?? (key && column.nullable)) && button(t('Remove'), () => replace(null))}
        </Box>
      </Box>
    </Group>
  );
}

function NewFile({ file }: { file: File }): ReactNode {
  const [src, setSrc] = useState<string>();
  useEffect(() => {
    const url = file.type.startsWith('image/') ? URL.createObjectURL(file) : undefined;
    setSrc(url);
    return () => void (url && URL.revokeObjectURL(url));
  }, [file]);
  return <Preview key={src} name={file.name} src={src} />;
}
