import { Box, Card, Tab, Tabs } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { ListBase, useListContext } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import { t } from '../i18n/translate.js';
import { Records } from '../list/records.js';
import { can, lower, reading, usePanel, useResource } from '../resources.js';
import { Empty, Failure } from '../shell/page-parts.js';
import { AddRelated, type Related } from './add-related.js';

const ignore = (): void => undefined;

/** A tab for each list relation. Only the open one is read. */
export function RelatedRecords({ record }: { record: Row }): ReactNode {
  const { resources } = usePanel().description;
  const [index, setIndex] = useState(0);
  const all = useResource().fields.flatMap((field): Related[] => {
    if (field.kind !== 'relation' || !field.list || field.hidden) return [];
    const target = resources.find(({ name }) => name === field.target)!;
    const back = target.fields.find(({ name }) => name === field.back);
    return back?.operators.length && can(target, 'list') ? [{ field, target, back }] : [];
  });
  if (!all[index]) return null;

  const { field, target, back } = all[index];
  const columns = target.listColumns.filter((source) => source !== back.source);
  return (
    <Card sx={{ mt: 2 }}>
      <Box
        sx={{
          display: 'flex',
          flexWrap: 'wrap',
          alignItems: 'center',
          borderBottom: 1,
          borderColor: 'divider',
          pr: 1,
        }}
      >
        <Tabs
          value={index}
          onChange={(_, chosen: number) => setIndex(chosen)}
          variant="scrollable"
          aria-label={t('Related records')}
          sx={{ flex: { xs: '1 0 100%', sm: 1 } }}
        >
          {all.map((item, place) => (
            <Tab key={place} label={item.field.label} />
          ))}
        </Tabs>
        <AddRelated parent={record} related={all[index]} />
      </Box>
      <ListBase
        key={index}
        resource={target.name}
        filter={{ [back.source]: record.id }}
        sort={target.sort}
        perPage={10}
        queryOptions={{ meta: reading(target, columns), onError: ignore }}
        disableSyncWithLocation
        storeKey={false}
      >
        <Rows columns={columns} label={field.label} />
      </ListBase>
    </Card>
  );
}

function Rows({ columns, label }: { columns: string[]; label: string }): ReactNode {
  const { error } = useListContext();
  return error ? (
    <Failure error={error} />
  ) : (
    <Records
      columns={columns}
      empty={<Empty text={t('It has no %{records}.', { records: lower(label) })} />}
    />
  );
}
