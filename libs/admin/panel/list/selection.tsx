// Choosing the records for a bulk action.
import { Box, Checkbox, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { useListContext } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import { recordName, useResource } from '../resources.js';

export function PageCheckbox({ records }: { records: Row[] }): ReactNode {
  const { selectedIds, onSelect } = useListContext<Row>();
  const ids = records.map(({ id }) => id);
  const others = selectedIds.filter((id) => !ids.includes(id));
  const chosen = selectedIds.length - others.length;
  return (
    <Checkbox
      slotProps={{ input: { 'aria-label': 'Select this page' } }}
      checked={chosen === ids.length}
      indeterminate={chosen > 0 && chosen < ids.length}
      onChange={(_, isOn) => onSelect(isOn ? [...others, ...ids] : others)}
    />
  );
}

export function RecordCheckbox({ record }: { record: Row }): ReactNode {
  const { selectedIds, onToggleItem } = useListContext<Row>();
  return (
    <Checkbox
      slotProps={{ input: { 'aria-label': `Select ${recordName(useResource(), record)}` } }}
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
      aria-label="Selected records"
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
        bgcolor: 'background.paper',
        borderTop: 2,
        borderColor: 'primary.main',
      }}
    >
      <Typography variant="body2" sx={{ flex: 1, fontWeight: 600, whiteSpace: 'nowrap' }}>
        {selectedIds.length} selected
      </Typography>
      {children}
    </Box>
  );
}
