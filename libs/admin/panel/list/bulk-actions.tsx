import Edit from '@mui/icons-material/Edit';
import { Button } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { useListContext } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import { ActionButtons } from '../extensions/action-buttons.js';
import { DeleteButton } from '../form/delete-button.js';
import { t } from '../i18n/translate.js';
import { can, useResource } from '../resources.js';
import { onDemand } from '../shell/on-demand.js';
import { counted } from './bulk-words.js';
import { listMeta } from './list-meta.js';
import { SelectionButtons } from './select-all.js';

const BulkUpdate = onDemand(async () => (await import('./bulk-update.js')).BulkUpdate);

export function BulkActions(): ReactNode {
  const resource = useResource();
  const { selectedIds: ids, onUnselectItems, data } = useListContext<Row>();
  const [isEditing, setEditing] = useState(false);
  const what = counted(resource, ids.length);
  const unselect = (): void => onUnselectItems();
  return (
    <>
      <SelectionButtons meta={listMeta(resource)} />
      <ActionButtons bulk ids={ids} what={what} onDone={unselect} />
      {can(resource, 'bulkEdit') && (
        <Button size="small" startIcon={<Edit />} onClick={() => setEditing(true)}>
          {t('Update')}
        </Button>
      )}
      {can(resource, 'bulkDelete') && (
        <DeleteButton
          size="small"
          {...{ ids, what }}
          record={data?.find(({ id }) => id === ids[0])}
          onDeleted={unselect}
        />
      )}
      {isEditing && <BulkUpdate what={what} onClose={() => setEditing(false)} />}
    </>
  );
}
