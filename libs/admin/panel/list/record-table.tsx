import {
  Box,
  Checkbox,
  Table,
  TableBody,
  TableCell,
  TableContainer,
  TableHead,
  TableRow,
  TableSortLabel,
  Typography,
} from '@mui/material';
import type { MouseEvent, ReactNode } from 'react';
import { Link, Pagination, useListContext, useNavigate } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { can, fieldOf, recordName, useResource } from '../resources.js';
import { Loading } from '../shell/page-parts.js';
import { recordPath } from '../values/record-link.js';
import { Value } from '../values/value.js';

interface Props {
  columns: string[];
  empty: ReactNode;
  /** Shown while records are selected. Without them, none can be. */
  bulkActions?: ReactNode;
}

const NUMBERS = ['Int', 'Float', 'BigInt', 'Decimal'];
const ONE_LINE = {
  maxWidth: 260,
  overflow: 'hidden',
  textOverflow: 'ellipsis',
  whiteSpace: 'nowrap',
};

function alignment(field: PanelField): 'left' | 'right' {
  return field.kind === 'column' && NUMBERS.includes(field.type) && field.source !== 'id'
    ? 'right'
    : 'left';
}

/** The records of the list context. On a narrow screen the table scrolls sideways by itself. */
export function RecordTable({ columns, empty, bulkActions }: Props): ReactNode {
  const resource = useResource();
  const navigate = useNavigate();
  const { data, isPlaceholderData, selectedIds, onSelect, onToggleItem } = useListContext<Row>();
  if (!data) return <Loading />;
  if (data.length === 0) return empty;

  const fields = columns.map((source) => fieldOf(resource, source));
  const opens = can(resource, 'show');
  // The cell that holds the link to the record, for the keyboard. A table with none gets one.
  const linked =
    fields.find(({ source }) => source === resource.recordLabel[0]) ??
    fields.find(({ source }) => source === 'id');
  const chosen = data.filter(({ id }) => selectedIds.includes(id));
  const others = selectedIds.filter((id) => !data.some((record) => record.id === id));
  const link = (record: Row, content: ReactNode): ReactNode => (
    <Link
      to={recordPath(resource.name, record.id)}
      underline="hover"
      onClick={(event: MouseEvent) => event.stopPropagation()}
    >
      {content}
    </Link>
  );

  return (
    <>
      {bulkActions && selectedIds.length > 0 && (
        <Box
          role="toolbar"
          aria-label="Selected records"
          sx={{
            display: 'flex',
            flexWrap: 'wrap',
            alignItems: 'center',
            gap: 1,
            px: 2,
            py: 1,
            bgcolor: 'action.selected',
          }}
        >
          <Typography variant="body2" sx={{ flex: 1, fontWeight: 600, whiteSpace: 'nowrap' }}>
            {selectedIds.length} selected
          </Typography>
          {bulkActions}
        </Box>
      )}
      <TableContainer>
        <Table
          size="small"
          aria-label={resource.pluralLabel}
          aria-busy={isPlaceholderData}
          sx={{ opacity: isPlaceholderData ? 0.6 : 1 }}
        >
          <TableHead>
            <TableRow sx={{ height: 44 }}>
              {bulkActions && (
                <TableCell padding="checkbox">
                  <Checkbox
                    slotProps={{ input: { 'aria-label': 'Select this page' } }}
                    checked={chosen.length === data.length}
                    indeterminate={chosen.length > 0 && chosen.length < data.length}
                    onChange={(_, isOn) =>
                      onSelect([...others, ...(isOn ? data.map(({ id }) => id) : [])])
                    }
                  />
                </TableCell>
              )}
              {fields.map((field) => (
                <ColumnHead key={field.source} field={field} />
              ))}
              {opens && !linked && <TableCell />}
            </TableRow>
          </TableHead>
          <TableBody>
            {data.map((record) => (
              <TableRow
                key={record.id}
                hover={opens}
                selected={Boolean(bulkActions) && selectedIds.includes(record.id)}
                onClick={opens ? () => navigate(recordPath(resource.name, record.id)) : undefined}
                sx={{ height: 42, cursor: opens ? 'pointer' : undefined }}
              >
                {bulkActions && (
                  <TableCell padding="checkbox" onClick={(event) => event.stopPropagation()}>
                    <Checkbox
                      slotProps={{
                        input: { 'aria-label': `Select ${recordName(resource, record)}` },
                      }}
                      checked={selectedIds.includes(record.id)}
                      onChange={() => onToggleItem(record.id)}
                    />
                  </TableCell>
                )}
                {fields.map((field) => {
                  const value = (
                    <Value
                      field={field}
                      value={record[field.source] === '' ? null : record[field.source]}
                      brief
                    />
                  );
                  return (
                    <TableCell key={field.source} align={alignment(field)} sx={ONE_LINE}>
                      {opens && field === linked ? link(record, value) : value}
                    </TableCell>
                  );
                })}
                {opens && !linked && <TableCell align="right">{link(record, 'Open')}</TableCell>}
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </TableContainer>
      <Pagination rowsPerPageOptions={[10, 25, 50, 100]} />
    </>
  );
}

/** A relation sorts by what names its records. */
function ColumnHead({ field }: { field: PanelField }): ReactNode {
  const { sort, setSort } = useListContext();
  const target = useResource(field.kind === 'relation' ? field.target : undefined);
  const naming = field.kind === 'relation' ? target.recordLabel[0] : undefined;
  const path =
    naming && fieldOf(target, naming).sortable ? `${field.name}.${naming}` : field.source;
  const isActive = sort.field === path;
  const direction = isActive && sort.order === 'DESC' ? 'desc' : 'asc';
  const toggle = (): void =>
    setSort({ field: path, order: isActive && direction === 'asc' ? 'DESC' : 'ASC' });
  return (
    <TableCell
      align={alignment(field)}
      sortDirection={isActive && direction}
      title={field.description}
    >
      {field.sortable ? (
        <TableSortLabel active={isActive} direction={direction} onClick={toggle}>
          {field.label}
        </TableSortLabel>
      ) : (
        field.label
      )}
    </TableCell>
  );
}
