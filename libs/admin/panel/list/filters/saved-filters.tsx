import Delete from '@mui/icons-material/Delete';
import {
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogContentText,
  DialogTitle,
  IconButton,
  TextField,
} from '@mui/material';
import { useState, type FormEvent, type ReactNode } from 'react';
import { t } from '../../i18n/translate.js';
import { useKept } from '../use-kept.js';
import { isBlank, type ListQuery } from './list-query.js';
import type { Filters } from './use-filters.js';

interface Saved extends ListQuery {
  name: string;
}

function isSaved(item: unknown): item is Saved {
  const { name, filter, shown, sort } = Object(item) as Partial<Saved>;
  return (
    [name, sort?.field, sort?.order].every((text) => typeof text === 'string') &&
    Object(filter) === filter &&
    Array.isArray(shown) &&
    shown.every((key) => typeof key === 'string')
  );
}

export function SavedFilters(props: { filters: Filters; onClose: () => void }): ReactNode {
  const { filters, onClose } = props;
  const [kept, keep] = useKept('filters');
  const saved = kept.filter(isSaved);
  const [typed, setTyped] = useState('');
  const name = typed.trim();
  const allBut = (own: string): Saved[] => saved.filter((item) => item.name !== own);
  const isFiltered = !Object.values(filters.filter).every(isBlank);

  const save = (event: FormEvent): void => {
    event.preventDefault();
    const { filter, shown, sort } = filters;
    keep([...allBut(name), { name, filter, shown, sort }]);
    setTyped('');
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <DialogTitle>{t('Saved filters')}</DialogTitle>
      <DialogContent sx={{ py: 0 }}>
        {saved.map(({ name: own, filter, shown, sort }) => (
          <Box key={own} sx={{ display: 'flex', alignItems: 'center', mx: -1 }}>
            <Button
              onClick={() => (onClose(), filters.change({ filter, shown, sort }))}
              sx={{
                flex: 1,
                justifyContent: 'start',
                textAlign: 'start',
                overflowWrap: 'anywhere',
              }}
            >
              {own}
            </Button>
            <IconButton
              aria-label={t('Forget %{name}', { name: own })}
              onClick={() => keep(allBut(own))}
            >
              <Delete fontSize="small" />
            </IconButton>
          </Box>
        ))}
        <DialogContentText variant="body2" sx={{ my: 1 }}>
          {isFiltered
            ? t('Save the current search, filters and order in this browser.')
            : t('Search or filter the list, and then save it here under a name.')}
        </DialogContentText>
        {isFiltered && (
          <Box component="form" onSubmit={save} sx={{ display: 'flex', gap: 1 }}>
            <TextField
              label={t('Name')}
              value={typed}
              autoComplete="off"
              onChange={({ target }) => setTyped(target.value)}
            />
            <Button
              type="submit"
              variant="contained"
              disabled={!name}
              sx={{ mt: 1, mb: 0.5, flex: 'none' }}
            >
              {allBut(name).length < saved.length ? t('Replace') : t('Save')}
            </Button>
          </Box>
        )}
      </DialogContent>
      <DialogActions sx={{ px: 3, pb: 2 }}>
        <Button onClick={onClose}>{t('Close')}</Button>
      </DialogActions>
    </Dialog>
  );
}
