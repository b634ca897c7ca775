import ArrowDownward from '@mui/icons-material/ArrowDownward';
import ArrowUpward from '@mui/icons-material/ArrowUpward';
import {
  Box,
  Button,
  Checkbox,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  FormControlLabel,
  IconButton,
} from '@mui/material';
import { useState, type ReactNode } from 'react';
import { t } from '../i18n/translate.js';
import { fieldOf, useResource } from '../resources.js';
import { useColumns } from './use-columns.js';

export function ColumnChooser({ onClose }: { onClose: () => void }): ReactNode {
  const resource = useResource();
  const { shown, available, choose } = useColumns();
  // A line stays where it is when its box is ticked.
  const [order, setOrder] = useState(() => [...new Set([...shown, ...available])]);
  const show = (lines: string[], columns: string[]): void => {
    setOrder(lines);
    choose(lines.filter((source) => columns.includes(source)));
  };
  const move = (index: number, step: number): void => {
    const other = order[index + step];
    if (other) show(order.with(index, other).with(index + step, order[index]!), shown);
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <DialogTitle>{t('Columns')}</DialogTitle>
      <DialogContent sx={{ py: 0 }}>
        {order.map((source, index) => {
          const { label } = fieldOf(resource, source);
          const isShown = shown.includes(source);
          const toggled = isShown ? shown.filter((item) => item !== source) : [...shown, source];
          return (
            <Box key={source} sx={{ display: 'flex', alignItems: 'center' }}>
              <FormControlLabel
                label={label}
                disabled={toggled.length === 0}
                control={<Checkbox checked={isShown} onChange={() => show(order, toggled)} />}
                sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}
              />
              <IconButton
                aria-label={t('Move %{field} up', { field: label })}
                onClick={() => move(index, -1)}
              >
                <ArrowUpward fontSize="small" />
              </IconButton>
              <IconButton
                aria-label={t('Move %{field} down', { field: label })}
                onClick={() => move(index, 1)}
              >
                <ArrowDownward fontSize="small" />
              </IconButton>
            </Box>
          );
        })}
      </DialogContent>
      <DialogActions sx={{ px: 3, pb: 2, justifyContent: 'space-between' }}>
        <Button onClick={() => show(available, [])}>{t('Reset')}</Button>
        <Button variant="contained" onClick={onClose}>
          {t('Done')}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
