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
import { fieldErrors } from '../form/field-errors.js';
import { FieldInput } from '../form/field-input.js';
import { t } from '../i18n/translate.js';
import { bulkFields, useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { shortfallOf, translated } from './bulk-words.js';

export function BulkUpdate({ what, onClose }: { what: string; onClose: () => void }): ReactNode {
  const resource = useResource();
  const [provider, refresh, tell] = [useDataProvider(), useRefresh(), useTell()];
  const { selectedIds: ids, onUnselectItems } = useListContext<Row>();
  const fields = bulkFields(resource);
  const [field, setField] = useState(fields[0]!);

  const save = async (values: Values): Promise<Record<string, string> | undefined> => {
    try {
      const data = { [field.source]: values[field.source] ?? null };
      await provider.updateMany(resource.name, { ids, data });
      tell(t('Updated %{what}.', { what }));
      onUnselectItems();
      onClose();
      return undefined;
    } catch (error) {
      // How many were written must not be lost behind a complaint at the field.
      const fieldsAtFault = shortfallOf(error) ? [] : [field];
      return fieldErrors(translated(error as Error), fieldsAtFault, tell);
    } finally {
      refresh();
    }
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <DialogTitle>{t('Update %{what}', { what })}</DialogTitle>
      <DialogContent sx={{ pb: 0, flex: 'none' }}>
        <TextField
          select
          label={t('Field')}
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
          <Button onClick={onClose}>{t('Cancel')}</Button>
          <SaveButton label={t('Update')} alwaysEnable icon={null as never} />
        </DialogActions>
      </Form>
    </Dialog>
  );
}
