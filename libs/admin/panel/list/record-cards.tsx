import ArrowDownward from '@mui/icons-material/ArrowDownward';
import ArrowUpward from '@mui/icons-material/ArrowUpward';
import { Box, IconButton, MenuItem, TextField, Typography } from '@mui/material';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { can, recordName, useResource } from '../resources.js';
import { recordPath } from '../values/record-path.js';
import { Value } from '../values/value.js';
import { EditCell, useEditedFields } from './cell-editing.js';
import type { LayoutProps } from './layout-props.js';
import { PageCheckbox, RecordCheckbox } from './selection.js';
import { useSorting } from './use-sorting.js';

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
/** Large enough for a finger. */
const ROOMY = { rowGap: 0.5, alignItems: 'center', '& > dd': { position: 'relative', p: 1 } };

export function RecordCards({ records, fields, selectable, rowAction }: LayoutProps): ReactNode {
  const resource = useResource();
  const edited = useEditedFields();
  const details = fields.filter(
    (field) => !resource.recordLabel.includes(field.source) || edited.includes(field),
  );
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
              <Title record={record} opens={can(resource, 'show') && !rowAction} />
              <Box component="dl" sx={[DETAILS, edited.length > 0 && ROOMY]}>
                {details.map((field) => (
                  <Fragment key={field.source}>
                    <dt>{field.label}</dt>
                    <dd>
                      <Value field={field} value={record[field.source]} brief />
                      <EditCell {...{ record, field }} />
                    </dd>
                  </Fragment>
                ))}
              </Box>
              {rowAction?.(record)}
            </Box>
          </Box>
        ))}
      </Box>
    </>
  );
}

function Title({ record, opens }: { record: Row; opens: boolean }): ReactNode {
  const resource = useResource();
  const name = recordName(resource, record);
  const sx = { display: 'block', py: 1.125, fontWeight: 600, overflowWrap: 'anywhere' };
  return opens ? (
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
        label={t('Sort by')}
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
        aria-label={direction === 'asc' ? t('Sort descending') : t('Sort ascending')}
        disabled={!current}
        onClick={() => sortBy(current!)}
      >
        {direction === 'asc' ? <ArrowUpward /> : <ArrowDownward />}
      </IconButton>
    </>
  );
}
