import { Box, Button, Dialog, DialogContent, DialogTitle } from '@mui/material';
import { useRef, type ReactNode } from 'react';
import { useDataProvider, useRefresh } from 'react-admin';
import { useFormState } from 'react-hook-form';
import type { Identifier, Row, Values } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { formFields, lower, reading, useResource } from '../resources.js';
import { FieldList } from '../show/field-list.js';
import { RecordForm } from './record-form.js';

interface Props {
  /** The new record's relation to its parent. */
  relation: PanelField;
  parentId: Identifier;
  onClose: () => void;
}

/** Creates a record of the context's resource. */
export function CreateDialog({ relation, parentId, onClose }: Props): ReactNode {
  const resource = useResource();
  const [provider, refresh] = [useDataProvider(), useRefresh()];
  const isDirty = useRef(false);
  const parent = { [relation.source]: relation.list ? [parentId] : parentId };
  return (
    <Dialog
      open
      fullWidth
      maxWidth="md"
      // A stray click or key must not throw away what was typed.
      onClose={() => isDirty.current || onClose()}
      slotProps={{ paper: { sx: { m: { xs: 1, sm: 4 }, width: '100%', maxWidth: 760 } } }}
    >
      <DialogTitle>{t('New %{model}', { model: lower(resource.label) })}</DialogTitle>
      <DialogContent>
        <Box sx={{ mb: 2 }}>
          <FieldList fields={[relation]} record={parent} />
        </Box>
        <RecordForm
          action="create"
          fields={formFields(resource, 'create').filter((field) => field !== relation)}
          save={(values) =>
            provider.create<Values, Row>(resource.name, {
              data: { ...values, ...parent },
              meta: reading(resource),
            })
          }
          onSaved={() => {
            onClose();
            refresh();
          }}
        >
          <Cancel onClick={onClose} isDirty={isDirty} />
        </RecordForm>
      </DialogContent>
    </Dialog>
  );
}

/** Being inside the form, it can tell the dialog whether anything has been entered. */
function Cancel(props: { onClick: () => void; isDirty: { current: boolean } }): ReactNode {
  props.isDirty.current = Object.keys(useFormState().dirtyFields).length > 0;
  return <Button onClick={props.onClick}>{t('Cancel')}</Button>;
}
