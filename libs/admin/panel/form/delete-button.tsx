import Delete from '@mui/icons-material/Delete';
import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogContentText,
  DialogTitle,
} from '@mui/material';
import { useState, type ReactNode } from 'react';
import { useDataProvider, useRefresh } from 'react-admin';
import type { Identifier, Row } from '../../src/data-provider/methods.js';
import type { PanelResource } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { shortfallOf, translated } from '../list/bulk-words.js';
import { useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { Consequences, useConsequences } from './consequences.js';

interface Props {
  ids: Identifier[];
  /** The only one of them as it is shown, so that a newer version is not deleted unseen. */
  record?: Row;
  what: string;
  size?: 'small';
  onDeleted: () => void;
}

export function DeleteButton({ size, ...props }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button size={size} color="error" startIcon={<Delete />} onClick={() => setOpen(true)}>
        {t('Delete')}
      </Button>
      {isOpen && <DeleteDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function DeleteDialog(props: Props & { onClose: () => void }): ReactNode {
  const { ids, record, what, onDeleted, onClose } = props;
  const resource = useResource();
  const [provider, refresh, tell] = [useDataProvider(), useRefresh(), useTell()];
  const [isDeleting, setDeleting] = useState(false);
  const consequences = useConsequences(ids);

  const remove = async (): Promise<void> => {
    const { name, operations } = resource;
    setDeleting(true);
    try {
      if (ids.length === 1 && operations.delete)
        await provider.delete(name, { id: ids[0]!, previousData: record });
      else await provider.deleteMany(name, { ids });
      tell(t('Deleted %{what}.', { what }));
      onDeleted();
    } catch (error) {
      const { message, status } = error as Error & { status?: number };
      const isReferredTo = status === 409 && /reference|required relation/.test(message);
      tell(
        isReferredTo
          ? new Error(t('Other records refer to %{what}. Delete or change those first.', { what }))
          : translated(error as Error),
      );
      // Those that were deleted can no longer be unticked.
      if (shortfallOf(error)) onDeleted();
    }
    onClose();
    refresh();
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <DialogTitle sx={{ overflowWrap: 'anywhere' }}>{t('Delete %{what}?', { what })}</DialogTitle>
      <DialogContent>
        <DialogContentText>{permanence(resource)}</DialogContentText>
        <Consequences found={consequences} />
      </DialogContent>
      <DialogActions sx={{ px: 3, pb: 2 }}>
        <Button onClick={onClose} autoFocus>
          {t('Cancel')}
        </Button>
        <Button
          color="error"
          variant="contained"
          disabled={consequences === 'counting'}
          loading={isDeleting}
          onClick={() => void remove()}
        >
          {t('Delete')}
        </Button>
      </DialogActions>
    </Dialog>
  );
}

function permanence({ softDelete, restore, dependents = [] }: PanelResource): string {
  if (!softDelete) return t('This cannot be undone.');
  const kept = restore
    ? t('Deleted records stay in the database, and you can restore them from the bin.')
    : t('Deleted records stay in the database, and the API can restore them.');
  return dependents.some(({ onDelete }) => onDelete === 'cascade')
    ? `${kept} ${t('What belongs to them is kept too, and is out of sight until then.')}`
    : kept;
}
