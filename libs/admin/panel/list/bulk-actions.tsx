import Edit from '@mui/icons-material/Edit';
import { Button } from '@mui/material';
import { useContext, useState, type ReactNode } from 'react';
import { DataProviderContext, useListContext, type DataProvider } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import { ActionButtons } from '../extensions/action-buttons.js';
import { DeleteButton } from '../form/delete-button.js';
import { t } from '../i18n/translate.js';
import { can, useResource } from '../resources.js';
import { counted, shortfallOf, translated } from './bulk-words.js';
import { listMeta } from './list-meta.js';
import { onDemand } from './on-demand.js';
import { SelectionButtons } from './select-all.js';

const BulkUpdate = onDemand(async () => (await import('./bulk-update.js')).BulkUpdate);

export function BulkActions(): ReactNode {
  const resource = useResource();
  const { selectedIds: ids, onUnselectItems, data } = useListContext<Row>();
  const [isEditing, setEditing] = useState(false);
  const what = counted(resource, ids.length);
  const unselect = (): void => onUnselectItems();

  const provider = useContext(DataProviderContext)!;
  const deleteMany: DataProvider['deleteMany'] = (...args) =>
    provider.deleteMany(...args).catch((error: Error) => {
      // Those that were deleted can no longer be unticked.
      if (shortfallOf(error)) unselect();
      throw translated(error);
    });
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
        <DataProviderContext.Provider
          value={
            Object.create(provider, {
              deleteMany: { value: deleteMany, writable: true },
            }) as DataProvider
          }
        >
          <DeleteButton
            size="small"
            {...{ ids, what }}
            record={data?.find(({ id }) => id === ids[0])}
            onDeleted={unselect}
          />
        </DataProviderContext.Provider>
      )}
      {isEditing && <BulkUpdate what={what} onClose={() => setEditing(false)} />}
    </>
  );
}
