import Add from '@mui/icons-material/Add';
import { Box, Button, Card, Tab, Tabs } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { LinkBase, ListBase, useListContext } from 'react-admin';
import type { Identifier } from '../../src/data-provider/methods.js';
import type { PanelField, PanelResource } from '../../src/description/panel.js';
import { Records } from '../list/records.js';
import { can, formFields, lower, reading, usePanel, useResource } from '../resources.js';
import { Empty, Failure } from '../shell/page-parts.js';

interface Related {
  label: string;
  target: PanelResource;
  /** The target's relation to this record. */
  back: PanelField;
}

const ignore = (): void => undefined;

/** A tab for each list relation. Only the open one is read. */
export function RelatedRecords({ id }: { id: Identifier }): ReactNode {
  const { resources } = usePanel().description;
  const [index, setIndex] = useState(0);
  const all = useResource().fields.flatMap((field): Related[] => {
    if (field.kind !== 'relation' || !field.list || field.hidden) return [];
    const target = resources.find(({ name }) => name === field.target)!;
    const back = target.fields.find(({ name }) => name === field.back);
    return back?.operators.length && can(target, 'list')
      ? [{ label: field.label, target, back }]
      : [];
  });
  if (!all[index]) return null;

  const { label, target, back } = all[index];
  const columns = target.listColumns.filter((source) => source !== back.source);
  const preset = encodeURIComponent(JSON.stringify({ [back.source]: back.list ? [id] : id }));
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
          aria-label="Related records"
          sx={{ flex: { xs: '1 0 100%', sm: 1 } }}
        >
          {all.map((item, place) => (
            <Tab key={place} label={item.label} />
          ))}
        </Tabs>
        {can(target, 'create') && formFields(target, 'create').includes(back) && (
          <Button
            component={LinkBase}
            to={`/${target.name}/create?source=${preset}`}
            size="small"
            startIcon={<Add />}
            sx={{ flex: 'none', m: { xs: 1, sm: 0 } }}
          >
            New {lower(target.label)}
          </Button>
        )}
      </Box>
      <ListBase
        key={index}
        resource={target.name}
        filter={{ [back.source]: id }}
        sort={target.sort}
        perPage={10}
        queryOptions={{ meta: reading(target, columns), onError: ignore }}
        disableSyncWithLocation
        storeKey={false}
      >
        <Rows columns={columns} label={label} />
      </ListBase>
    </Card>
  );
}

function Rows({ columns, label }: { columns: string[]; label: string }): ReactNode {
  const { error } = useListContext();
  return error ? (
    <Failure error={error} />
  ) : (
    <Records columns={columns} empty={<Empty text={`It has no ${lower(label)}.`} />} />
  );
}
