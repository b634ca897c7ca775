import Edit from '@mui/icons-material/Edit';
import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  MenuItem,
  TextField,
} from '@mui/material';
import { useState, type ReactNode } from 'react';
import { Form, SaveButton, useDataProvider, useListContext, useRefresh } from 'react-admin';
import type { Row, Values } from '../../src/data-provider/methods.js';
import { ActionButtons } from '../extensions/action-buttons.js';
import { DeleteButton } from '../form/delete-button.js';
import { FieldInput } from '../form/field-input.js';
import { fieldErrors } from '../form/field-errors.js';
import { bulkFields, can, lower, useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';

export function BulkActions(): ReactNode {
  const resource = useResource();
  const { selectedIds: ids, onUnselectItems, data } = useListContext<Row>();
  const [isEditing, setEditing] = useState(false);
  const counted = `${ids.length} ${lower(ids.length === 1 ? resource.label : resource.pluralLabel)}`;
  return (
    <>
      <Button size="small" color="inherit" onClick={() => onUnselectItems()}>
        Clear
      </Button>
      <ActionButtons bulk ids={ids} what={counted} onDone={() => onUnselectItems()} />
      {can(resource, 'bulkEdit') && (
        <Button size="small" startIcon={<Edit />} onClick={() => setEditing(true)}>
          Update
        </Button>
      )}
      {can(resource, 'bulkDelete') && (
        <DeleteButton
          size="small"
          ids={ids}
          record={data?.find(({ id }) => id === ids[0])}
          what={counted}
          onDeleted={() => onUnselectItems()}
        />
      )}
      {isEditing && <BulkUpdate what={counted} onClose={() => setEditing(false)} />}
    </>
  );
}

function BulkUpdate({ what, onClose }: { what: string; onClose: () => void }): ReactNode {
  const resource = useResource();
  const [provider, refresh, tell] = [useDataProvider(), useRefresh(), useTell()];
  const { selectedIds: ids, onUnselectItems } = useListContext<Row>();
  const fields = bulkFields(resource);
  const [field, setField] = useState(fields[0]!);

  const save = async (values: Values): Promise<Record<string, string> | undefined> => {
    try {
      const data = { [field.source]: values[field.source] ?? null };
      await provider.updateMany(resource.name, { ids, data });
      tell(`Updated ${what}.`);
      onUnselectItems();
      onClose();
      return undefined;
    } catch (error) {
      return fieldErrors(error as Error, [field], tell);
    } finally {
      refresh();
    }
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <DialogTitle>Update {what}</DialogTitle>
      <DialogContent sx={{ pb: 0, flex: 'none' }}>
        <TextField
          select
          label="Field"
          value={field.source}
          onChange={({ target }) => setField(fields.find(({ source }) => source === target.value)!)}
        >
          {fields.map(({ source, label }) => (
            <MenuItem key={source} value={source}>
              {label}
            </MenuItem>
          ))}
        </TextField>
      </DialogContent>
      <Form
        key={field.source}
        record={{}}
        onSubmit={save}
        noValidate
        disableInvalidFormNotification
      >
        <DialogContent sx={{ py: 1 }}>
          <FieldInput field={field} action="update" />
        </DialogContent>
        <DialogActions sx={{ px: 3, pb: 2 }}>
          <Button onClick={onClose}>Cancel</Button>
          <SaveButton label="Update" alwaysEnable icon={null as never} />
        </DialogActions>
      </Form>
    </Dialog>
  );
}
