// The soft-deleted records of a model.
import { Box, Card } from '@mui/material';
import { useEffect, useState, type ReactNode } from 'react';
import { useEvent, useListContext } from 'react-admin';
import type { ListMeta } from '../../src/data-provider/list-methods.js';
import { t } from '../i18n/translate.js';
import { counted } from '../list/bulk-words.js';
import { listMeta } from '../list/list-meta.js';
import { ListScope } from '../list/list-scope.js';
import { Records } from '../list/records.js';
import { SearchBox } from '../list/search-box.js';
import { SelectionButtons } from '../list/select-all.js';
import { useColumns } from '../list/use-columns.js';
import { lower, recordName, useResource } from '../resources.js';
import { Empty, Failure, Heading } from '../shell/page-parts.js';
import { RestoreButton } from './restore-button.js';

export function BinPage(): ReactNode {
  const resource = useResource();
  const { shown } = useColumns();
  const stamp = resource.fields.find(({ name }) => name === resource.softDelete);
  // The time of the delete is near the start, where a wide table does not push it out of sight.
  const columns = [...new Set(stamp?.readable ? shown.toSpliced(2, 0, stamp.source) : shown)];
  const meta = { ...listMeta(resource), deleted: true };
  return (
    <ListScope
      {...{ columns, meta }}
      sort={stamp?.sortable ? { field: stamp.source, order: 'DESC' } : resource.sort}
      disableSyncWithLocation
      storeKey={false}
    >
      <Heading
        title={t('Bin')}
        description={t('The deleted %{pluralLabel} that you may restore.', {
          pluralLabel: lower(resource.pluralLabel),
        })}
        under={resource}
      />
      {resource.searchable && <BinSearch />}
      <Card sx={{ overflow: 'clip' }}>
        <Deleted {...{ columns, meta }} />
      </Card>
    </ListScope>
  );
}

function BinSearch(): ReactNode {
  const list = useListContext();
  const [typed, setTyped] = useState<string>();
  const search = useEvent((q: string) => list.setFilters({ q }));
  useEffect(() => {
    if (typed === undefined) return;
    const pause = setTimeout(() => search(typed), 300);
    return () => clearTimeout(pause);
  }, [typed, search]);
  return (
    <Box sx={{ display: 'flex', mb: 1 }}>
      <SearchBox value={typed} onChange={setTyped} />
    </Box>
  );
}

function Deleted({ columns, meta }: { columns: string[]; meta: ListMeta }): ReactNode {
  const resource = useResource();
  const list = useListContext();
  const { error, selectedIds } = list;
  if (error) return <Failure error={error} />;
  const emptiness =
    'q' in list.filterValues
      ? t('No %{pluralLabel} match.', { pluralLabel: lower(resource.pluralLabel) })
      : t('The bin is empty.');
  return (
    <Records
      columns={columns}
      empty={<Empty text={emptiness} />}
      rowAction={(record) => (
        <RestoreButton ids={[record.id]} what={recordName(resource, record)} />
      )}
      bulkActions={
        <>
          <SelectionButtons meta={meta} />
          <RestoreButton ids={selectedIds} what={counted(resource, selectedIds.length)} />
        </>
      }
    />
  );
}
