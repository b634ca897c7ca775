import ArrowDownward from '@mui/icons-material/ArrowDownward';
import ArrowUpward from '@mui/icons-material/ArrowUpward';
import { Box, IconButton, MenuItem, TextField, Typography } from '@mui/material';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { can, recordName, useResource } from '../resources.js';
import { recordPath } from '../values/record-path.js';
import { Value } from '../values/value.js';
import { PageCheckbox, RecordCheckbox } from './selection.js';
import { useSorting } from './use-sorting.js';

interface Props {
  records: Row[];
  fields: PanelField[];
  selectable: boolean;
}

const ROW = { display: 'flex', gap: 0.5, pr: 1.5, borderBottom: 1, borderColor: 'divider' };
const DETAILS = {
  m: 0,
  display: 'grid',
  gridTemplateColumns: 'fit-content(45%) minmax(0, 1fr)',
  gap: '2px 12px',
  typography: 'body2',
  '& > *': { m: 0, overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  '& > dt': { color: 'text.secondary' },
};

export function RecordCards({ records, fields, selectable }: Props): ReactNode {
  const resource = useResource();
  const details = fields.filter(({ source }) => !resource.recordLabel.includes(source));
  const pl = selectable ? 0.5 : 2;
  return (
    <>
      <Box sx={{ ...ROW, pl, py: 1, alignItems: 'center' }}>
        {selectable && <PageCheckbox records={records} />}
        <SortControl fields={fields.filter(({ sortable }) => sortable)} />
      </Box>
      <Box component="ul" aria-label={resource.pluralLabel} sx={{ m: 0, p: 0 }}>
        {records.map((record) => (
          <Box component="li" key={record.id} sx={{ ...ROW, pl, alignItems: 'flex-start' }}>
            {selectable && <RecordCheckbox record={record} />}
            <Box sx={{ flex: 1, minWidth: 0, pb: details.length > 0 ? 1.25 : 0 }}>
              <Title record={record} />
              <Box component="dl" sx={DETAILS}>
                {details.map((field) => (
                  <Fragment key={field.source}>
                    <dt>{field.label}</dt>
                    <dd>
                      <Value field={field} value={record[field.source]} brief />
                    </dd>
                  </Fragment>
                ))}
              </Box>
            </Box>
          </Box>
        ))}
      </Box>
    </>
  );
}

function Title({ record }: { record: Row }): ReactNode {
  const resource = useResource();
  const name = recordName(resource, record);
  const sx = { display: 'block', py: 1.125, fontWeight: 600, overflowWrap: 'anywhere' };
  return can(resource, 'show') ? (
    <Link to={recordPath(resource.name, record.id)} underline="hover" sx={sx}>
      {name}
    </Link>
  ) : (
    <Typography sx={sx}>{name}</Typography>
  );
}

function SortControl({ fields }: { fields: PanelField[] }): ReactNode {
  const { direction, isSortedBy, sortBy } = useSorting();
  const current = fields.find(isSortedBy);
  if (fields.length === 0) return null;
  return (
    <>
      <TextField
        select
        label="Sort by"
        value={current?.source ?? ''}
        onChange={({ target }) => sortBy(fields.find(({ source }) => source === target.value)!)}
      >
        {fields.map(({ source, label }) => (
          <MenuItem key={source} value={source}>
            {label}
          </MenuItem>
        ))}
      </TextField>
      <IconButton
        aria-label={direction === 'asc' ? 'Sort descending' : 'Sort ascending'}
        disabled={!current}
        onClick={() => sortBy(current!)}
      >
        {direction === 'asc' ? <ArrowUpward /> : <ArrowDownward />}
      </IconButton>
    </>
  );
}
