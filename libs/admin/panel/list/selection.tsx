// Choosing the records for a bulk action.
import { Box, Checkbox, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { useListContext } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import { t } from '../i18n/translate.js';
import { recordName, useResource } from '../resources.js';

export function PageCheckbox({ records }: { records: Row[] }): ReactNode {
  const { selectedIds, onSelect } = useListContext<Row>();
  const ids = records.map(({ id }) => id);
  const others = selectedIds.filter((id) => !ids.includes(id));
  const chosen = selectedIds.length - others.length;
  const isMixed = chosen > 0 && chosen < ids.length;
  // Material UI only draws the third state, and leaves the input without it.
  const ref = (input: HTMLInputElement | null): void =>
    void (input && (input.indeterminate = isMixed));
  return (
    <Checkbox
      slotProps={{ input: { ref, 'aria-label': t('Select this page') } }}
      checked={chosen === ids.length}
      indeterminate={isMixed}
      onChange={(_, isOn) => onSelect(isOn ? [...others, ...ids] : others)}
    />
  );
}

export function RecordCheckbox({ record }: { record: Row }): ReactNode {
  const { selectedIds, onToggleItem } = useListContext<Row>();
  const name = recordName(useResource(), record);
  return (
    <Checkbox
      slotProps={{ input: { 'aria-label': t('Select %{name}', { name }) } }}
      checked={selectedIds.includes(record.id)}
      onChange={() => onToggleItem(record.id)}
    />
  );
}

/** It stays in view, since the chosen records may be a long way down. */
export function SelectionBar({ children }: { children: ReactNode }): ReactNode {
  const { selectedIds } = useListContext();
  if (selectedIds.length === 0) return null;
  return (
    <Box
      role="toolbar"
      aria-label={t('Selected records')}
      sx={{
        position: 'sticky',
        bottom: 0,
        zIndex: 2,
        display: 'flex',
        flexWrap: 'wrap',
        alignItems: 'center',
        columnGap: { xs: 0, sm: 1 },
        px: { xs: 1.5, sm: 2 },
        py: 1,
        bgcolor: 'background.default',
        borderTop: 2,
        borderColor: 'primary.main',
      }}
    >
      <Typography variant="body2" sx={{ mr: 1, fontWeight: 600, whiteSpace: 'nowrap' }}>
        {t('%{count} selected |||| %{count} selected', { count: selectedIds.length })}
      </Typography>
      {children}
    </Box>
  );
}
