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
import { useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';

interface Props {
  ids: Identifier[];
  /** The only one of them as it is shown, so that a newer version is not deleted unseen. */
  record?: Row;
  what: string;
  size?: 'small';
  onDeleted: () => void;
}

export function DeleteButton({ ids, record, what, size, onDeleted }: Props): ReactNode {
  const { name, operations, softDelete } = useResource();
  const [provider, refresh, tell] = [useDataProvider(), useRefresh(), useTell()];
  const [state, setState] = useState<'closed' | 'asking' | 'deleting'>('closed');
  const close = (): void => setState('closed');

  const remove = async (): Promise<void> => {
    setState('deleting');
    try {
      if (ids.length === 1 && operations.delete)
        await provider.delete(name, { id: ids[0]!, previousData: record });
      else await provider.deleteMany(name, { ids });
      tell(`Deleted ${what}.`);
      onDeleted();
    } catch (error) {
      const { message, status } = error as Error & { status?: number };
      const isReferredTo = status === 409 && /reference|required relation/.test(message);
      tell(
        isReferredTo
          ? new Error(`Other records refer to ${what}. Delete or change those first.`)
          : (error as Error),
      );
    }
    close();
    refresh();
  };
  return (
    <>
      <Button size={size} color="error" startIcon={<Delete />} onClick={() => setState('asking')}>
        Delete
      </Button>
      <Dialog open={state !== 'closed'} onClose={close} fullWidth maxWidth="xs">
        <DialogTitle sx={{ overflowWrap: 'anywhere' }}>Delete {what}?</DialogTitle>
        <DialogContent>
          <DialogContentText>
            {softDelete
              ? 'Deleted records stay in the database, and the API can restore them.'
              : 'This cannot be undone.'}
          </DialogContentText>
        </DialogContent>
        <DialogActions sx={{ px: 3, pb: 2 }}>
          <Button onClick={close} autoFocus>
            Cancel
          </Button>
          <Button
            color="error"
            variant="contained"
            loading={state === 'deleting'}
            onClick={() => void remove()}
          >
            Delete
          </Button>
        </DialogActions>
      </Dialog>
    </>
  );
}
