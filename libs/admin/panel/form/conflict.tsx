// Someone else's values beside the user's, and the two ways on.
import {
  Box,
  Button,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  Typography,
} from '@mui/material';
import { useEffect, useRef, type ReactNode } from 'react';
import { RecordContextProvider } from 'react-admin';
import { flushSync } from 'react-dom';
import { useFormContext, useFormState, useWatch } from 'react-hook-form';
import type { Row, Values } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { known, phrase, t } from '../i18n/translate.js';
import { Value } from '../values/value.js';
import { changesIn, type Change } from './changes.js';
import { problemIn } from './codecs.js';

interface Props {
  fields: PanelField[];
  base: Row;
  theirs: Row;
  /** The form is now one of their version. */
  onSettled: (theirs: Row) => void;
}

const CHANGED_BY = {
  me: phrase('Changed by you'),
  them: phrase('Changed by them'),
  both: phrase('Changed by both'),
  merged: phrase('Both changes are kept'),
};
const TABLE = {
  tableLayout: 'fixed',
  '& th, & td': { px: 1, verticalAlign: 'top', overflowWrap: 'anywhere', whiteSpace: 'normal' },
};

export function Conflict({ fields, base, theirs, onSettled }: Props): ReactNode {
  const { reset } = useFormContext();
  const [mine, initial] = [useWatch() as Values, useFormState().defaultValues ?? {}];
  const changes = changesIn(fields, { base, initial, mine, theirs });
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => frame.current!.focus(), [theirs]);

  const settle = (kept: Change[]): void => {
    const values = Object.fromEntries(kept.map((item) => [item.field.source, item.kept]));
    reset(theirs);
    reset({ ...theirs, ...values }, { keepDefaultValues: true });
    onSettled(theirs);
  };
  const keepMine = (): void => {
    const form = frame.current!.closest('form')!;
    flushSync(() => settle(changes));
    form.requestSubmit();
  };
  return (
    <Box
      ref={frame}
      role="group"
      aria-label={t('Their changes and yours')}
      tabIndex={-1}
      sx={{ mb: 2, p: 1, border: 1, borderRadius: 1, borderColor: 'warning.main', outline: 0 }}
    >
      <Table size="small" sx={TABLE}>
        <TableHead>
          <TableRow>
            <TableCell sx={{ width: '28%' }}>{t('Field')}</TableCell>
            <TableCell>{t('Their value')}</TableCell>
            <TableCell>{t('Your value')}</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {changes.map(({ field, by, clashes }) => (
            <TableRow key={field.source} selected={clashes}>
              <TableCell component="th" scope="row">
                {field.label}
                <Typography variant="caption" component="div" color="text.secondary">
                  {known(CHANGED_BY[by])}
                </Typography>
              </TableCell>
              <TableCell>
                <Side field={field} value={theirs[field.source]} record={theirs} />
              </TableCell>
              <TableCell>
                <Side field={field} value={mine[field.source]} record={base} />
              </TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      <Typography variant="body2" sx={{ m: 1, mt: 1.5 }}>
        {changes.some(({ clashes }) => clashes)
          ? t(
              'Choose whose value holds where you both changed a field. All other changes are kept.',
            )
          : t('None of their changes clashes with yours, so both are kept either way.')}
      </Typography>
      <Box sx={{ display: 'flex', flexWrap: 'wrap', gap: 1, m: 1 }}>
        <Button variant="outlined" onClick={keepMine}>
          {t('Keep mine and save')}
        </Button>
        <Button variant="outlined" onClick={() => settle(changes.filter((c) => !c.clashes))}>
          {t('Take theirs')}
        </Button>
      </Box>
    </Box>
  );
}

function Side(props: { field: PanelField; value: unknown; record: Row }): ReactNode {
  const { field, value, record } = props;
  const problem = problemIn(value);
  if (problem) return <em>{problem}</em>;
  if (field.kind === 'column') {
    if (field.upload && value && value !== record[field.source]) return <em>{t('A new file')}</em>;
    if (!field.readable && value == null) return <em>{t('Hidden')}</em>;
  }
  return (
    <RecordContextProvider value={record}>
      <Value field={field} value={value} />
    </RecordContextProvider>
  );
}
