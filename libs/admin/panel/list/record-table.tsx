import {
  Table,
  TableBody,
  TableCell,
  TableContainer,
  TableHead,
  TableRow,
  TableSortLabel,
} from '@mui/material';
import type { MouseEvent, ReactNode } from 'react';
import { Link, useListContext, useNavigate } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { can, useResource } from '../resources.js';
import { recordPath } from '../values/record-path.js';
import { RestrictedMark } from '../values/restricted.js';
import { Value } from '../values/value.js';
import { EditCell, useEditedFields } from './cell-editing.js';
import type { LayoutProps } from './layout-props.js';
import { PageCheckbox, RecordCheckbox } from './selection.js';
import { useSorting } from './use-sorting.js';

const NUMBERS = ['Int', 'Float', 'BigInt', 'Decimal'];
const ONE_LINE = {
  position: 'relative',
  maxWidth: 260,
  overflow: 'hidden',
  textOverflow: 'ellipsis',
  whiteSpace: 'nowrap',
};
const STICKY = { position: 'sticky', right: 0, py: 0, bgcolor: 'background.paper' };

function alignment(field: PanelField): 'left' | 'right' {
  return field.kind === 'column' && NUMBERS.includes(field.type) && field.source !== 'id'
    ? 'right'
    : 'left';
}

export function RecordTable({ records, fields, selectable, rowAction }: LayoutProps): ReactNode {
  const resource = useResource();
  const navigate = useNavigate();
  const { selectedIds } = useListContext<Row>();
  const isEditing = useEditedFields().length > 0;
  const opens = can(resource, 'show') && !rowAction && !isEditing;
  // The cell that holds the link to the record, for the keyboard. A table with none gets one.
  const linked =
    fields.find(({ source }) => source === resource.recordLabel[0]) ??
    fields.find(({ source }) => source === 'id');
  const link = (record: Row, content: ReactNode): ReactNode => (
    <Link
      to={recordPath(resource.name, record.id)}
      underline="hover"
      onClick={(event: MouseEvent) => event.stopPropagation()}
    >
      {content}
    </Link>
  );
  const last = rowAction ?? (opens && !linked && ((record: Row) => link(record, t('Open'))));

  return (
    <TableContainer>
      <Table size="small" aria-label={resource.pluralLabel}>
        <TableHead>
          <TableRow sx={{ height: 44 }}>
            {selectable && (
              <TableCell padding="checkbox">
                <PageCheckbox records={records} />
              </TableCell>
            )}
            {fields.map((field) => (
              <ColumnHead key={field.source} field={field} />
            ))}
            {last && <TableCell component="td" sx={rowAction && STICKY} />}
          </TableRow>
        </TableHead>
        <TableBody>
          {records.map((record) => (
            <TableRow
              key={record.id}
              hover={opens}
              selected={selectable && selectedIds.includes(record.id)}
              onClick={opens ? () => navigate(recordPath(resource.name, record.id)) : undefined}
              sx={{ height: 42, cursor: opens ? 'pointer' : undefined }}
            >
              {selectable && (
                <TableCell padding="checkbox" onClick={(event) => event.stopPropagation()}>
                  <RecordCheckbox record={record} />
                </TableCell>
              )}
              {fields.map((field) => {
                const value = <Value field={field} value={record[field.source]} brief />;
                return (
                  <TableCell key={field.source} align={alignment(field)} sx={ONE_LINE}>
                    {opens && field === linked ? link(record, value) : value}
                    <EditCell {...{ record, field }} />
                  </TableCell>
                );
              })}
              {last && (
                <TableCell align="right" sx={rowAction && STICKY}>
                  {last(record)}
                </TableCell>
              )}
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </TableContainer>
  );
}

function ColumnHead({ field }: { field: PanelField }): ReactNode {
  const sorting = useSorting();
  const isActive = sorting.isSortedBy(field);
  const direction = isActive ? sorting.direction : 'asc';
  return (
    <TableCell
      align={alignment(field)}
      sortDirection={isActive && direction}
      title={field.description}
    >
      {field.sortable ? (
        <TableSortLabel
          active={isActive}
          direction={direction}
          onClick={() => sorting.sortBy(field)}
        >
          {field.label}
        </TableSortLabel>
      ) : (
        field.label
      )}
      {field.kind === 'column' && field.restricted && <RestrictedMark />}
    </TableCell>
  );
}
