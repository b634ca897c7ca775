import { Alert, Box } from '@mui/material';
import type { ReactNode } from 'react';
import { t } from '../i18n/translate.js';
import type { Problem } from './read-rows.js';
import type { Table } from './read-table.js';
import type { Mapping } from './targets.js';

interface Props {
  table: Table;
  mapping: Mapping;
  problems: Problem[];
}

const MAX_LISTED = 200;
const MAX_QUOTED = 40;

export function ProblemList({ table, mapping, problems }: Props): ReactNode {
  if (problems.length === 0) return null;
  const sentence = ({ index, sources, message }: Problem): string => {
    const { number: row, cells } = table.rows[index]!;
    const columns = mapping.flatMap((target, place) => {
      if (!target || !sources.includes(target.source)) return [];
      const { field } = target;
      const text = field.kind === 'column' && field.control === 'password' ? '' : cells[place];
      const cut = text && text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
      return cut?.trim() ? `${field.label} “${cut}”` : field.label;
    });
    return columns.length > 0
      ? t('Row %{row}, %{cell}: %{problem}', { row, cell: columns.join(', '), problem: message })
      : t('Row %{row}: %{problem}', { row, problem: message });
  };
  const count = new Set(problems.map(({ index }) => index)).size;
  const more = problems.length - MAX_LISTED;
  return (
    <Alert severity="error" sx={{ '& .MuiAlert-message': { flex: 1 } }}>
      <strong>{t('%{count} row has errors. |||| %{count} rows have errors.', { count })}</strong>
      <Box
        component="ul"
        tabIndex={0}
        aria-label={t('Errors')}
        sx={{ m: 0, mt: 0.5, p: 0, listStyle: 'none', maxHeight: 160, overflow: 'auto' }}
      >
        {problems.slice(0, MAX_LISTED).map((problem, place) => (
          <li key={place}>{sentence(problem)}</li>
        ))}
        {more > 0 && <li>{t('And %{count} more. |||| And %{count} more.', { count: more })}</li>}
      </Box>
    </Alert>
  );
}
