// The step between choosing a file and importing it.
import { Alert, Button, DialogActions, DialogContent, Typography } from '@mui/material';
import { useMemo, useState, type ReactNode } from 'react';
import { useRefresh } from 'react-admin';
import { known, t } from '../i18n/translate.js';
import { counted } from '../list/bulk-words.js';
import { usePanel, useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { Preview } from './preview.js';
import { ProblemList } from './problem-list.js';
import { Questions } from './questions.js';
import type { Choices } from './read-rows.js';
import { headingAt, type Table } from './read-table.js';
import { guessMapping, missingFields, targetsOf } from './targets.js';
import { useImport } from './use-import.js';

export interface OpenedFile {
  name: string;
  table: Table;
  /** Whether its encoding is. */
  guessed?: string;
}

interface Props {
  file: OpenedFile;
  isBusy: boolean;
  onBusy: (isBusy: boolean) => void;
  onBack: () => void;
  onClose: () => void;
}

export function Review({ file, isBusy, onBusy, onBack, onClose }: Props): ReactNode {
  const { table } = file;
  const resource = useResource();
  const { resources } = usePanel().description;
  const [refresh, tell] = [useRefresh(), useTell()];
  const targets = useMemo(() => targetsOf(resource, resources), [resource, resources]);
  const [mapping, setMapping] = useState(() => guessMapping(resource, targets, table));
  const [choices, setChoices] = useState<Choices>({});
  const { records, problems, isChecked, failure, send } = useImport(table, mapping, choices);
  const missing = missingFields(resource, targets, mapping);
  const leftOut = mapping.flatMap((target, place) =>
    !target && table.rows.some(({ cells }) => cells[place]?.trim()) ? headingAt(table, place) : [],
  );
  const isReady = isChecked && mapping.some(Boolean) && missing.length + problems.length === 0;

  const start = async (): Promise<void> => {
    onBusy(true);
    const count = await send();
    onBusy(false);
    refresh();
    if (count === undefined) return;
    tell(t('Imported %{what}.', { what: counted(resource, count) }));
    onClose();
  };
  return (
    <>
      <DialogContent sx={{ '& > * + *': { mt: 1.5 }, overflowWrap: 'anywhere' }}>
        <FileFacts {...file} />
        {failure && <Alert severity="error">{known(failure)}</Alert>}
        {missing.length > 0 && (
          <Alert severity="warning">
            {t('Choose a column for each required field: %{names}', { names: missing.join(', ') })}
          </Alert>
        )}
        {leftOut.length > 0 && (
          <Alert severity="info">
            {t('These columns are left out: %{names}', { names: leftOut.join(', ') })}
          </Alert>
        )}
        <Questions {...{ problems, choices }} onChange={setChoices} />
        <ProblemList {...{ table, mapping, problems }} />
        <Preview
          {...{ table, targets, mapping, records, problems }}
          onMap={isBusy ? undefined : setMapping}
        />
      </DialogContent>
      <DialogActions sx={{ px: 3, pb: 2, flexWrap: 'wrap', rowGap: 1 }}>
        <Button onClick={onBack} disabled={isBusy} sx={{ mr: 'auto' }}>
          {t('Choose another file')}
        </Button>
        <Button onClick={onClose} disabled={isBusy}>
          {t('Cancel')}
        </Button>
        <Button
          variant="contained"
          disabled={!isReady}
          loading={isBusy}
          onClick={() => void start()}
        >
          {t('Import %{what}', { what: counted(resource, table.rows.length) })}
        </Button>
      </DialogActions>
    </>
  );
}

function FileFacts({ name, table, guessed }: OpenedFile): ReactNode {
  const notes = [
    t('%{name} has %{count} row. |||| %{name} has %{count} rows.', {
      name,
      count: table.rows.length,
    }),
    table.titles.length > 0 &&
      t('Row %{row} is its header, and what stands above that is left out.', {
        row: table.header.number,
      }),
    guessed &&
      t('It is not Unicode, and was read as %{encoding}. Check its letters.', {
        encoding: guessed,
      }),
  ];
  return <Typography variant="body2">{notes.filter(Boolean).join(' ')}</Typography>;
}
