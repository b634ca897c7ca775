// The first rows as they would be stored, under a choice of field for each column.
import {
  Box,
  MenuItem,
  Table,
  TableBody,
  TableCell,
  TableContainer,
  TableHead,
  TableRow,
  TextField,
} from '@mui/material';
import type { ReactNode } from 'react';
import type { Values } from '../../src/data-provider/methods.js';
import { t } from '../i18n/translate.js';
import { useResource } from '../resources.js';
import { Value } from '../values/value.js';
import type { Problem } from './read-rows.js';
import { headingAt, type Table as FileTable } from './read-table.js';
import { reasonLeftOut, type Mapping, type Target } from './targets.js';

interface Props {
  table: FileTable;
  targets: Target[];
  mapping: Mapping;
  records: Values[];
  problems: Problem[];
  /** Absent while the mapping must stay as it is. */
  onMap?: (mapping: Mapping) => void;
}

const ROWS = 8;
const CLIPPED = {
  maxWidth: 220,
  overflow: 'hidden',
  textOverflow: 'ellipsis',
  whiteSpace: 'nowrap',
};

export function Preview(props: Props): ReactNode {
  const { table, mapping, records, problems } = props;
  const cell = (index: number, place: number): ReactNode => {
    const target = mapping[place];
    const text = table.rows[index]!.cells[place]?.slice(0, 120);
    if (!target)
      return (
        <Box component="s" sx={{ color: 'text.secondary' }}>
          {text}
        </Box>
      );
    const { field, source } = target;
    const value = records[index]![source];
    const isWrong = problems.some(
      (item) =>
        item.index === index && (item.sources.length === 0 || item.sources.includes(source)),
    );
    const isSecret = field.kind === 'column' && field.control === 'password';
    if (isWrong && !isSecret)
      return (
        <Box component="strong" sx={{ color: 'error.main' }}>
          {text?.trim() ? text : '—'}
        </Box>
      );
    if (value === undefined) return !isWrong && <em>{t('Default')}</em>;
    // A link would lead away from the import.
    return field.kind === 'relation' || value === null ? (
      text
    ) : (
      <Value {...{ field, value }} brief />
    );
  };
  return (
    <TableContainer sx={{ border: 1, borderColor: 'divider', borderRadius: 1 }}>
      <Table size="small" aria-label={t('Preview')}>
        <TableHead>
          <TableRow sx={{ verticalAlign: 'top' }}>
            <TableCell sx={{ pt: 3 }}>{t('Row')}</TableCell>
            {mapping.map((_, place) => (
              <TableCell key={place} sx={{ px: 0.5 }}>
                <TargetSelect {...props} place={place} />
              </TableCell>
            ))}
          </TableRow>
        </TableHead>
        <TableBody>
          {table.rows.slice(0, ROWS).map(({ number }, index) => (
            <TableRow key={number}>
              <TableCell sx={{ color: 'text.secondary' }}>{number}</TableCell>
              {mapping.map((_, place) => (
                <TableCell key={place} sx={CLIPPED}>
                  {cell(index, place)}
                </TableCell>
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </TableContainer>
  );
}

function TargetSelect({
  table,
  targets,
  mapping,
  onMap,
  place,
}: Props & { place: number }): ReactNode {
  const resource = useResource();
  const heading = table.header.cells[place]!;
  const target = mapping[place];
  // A field has one column, so another that had it is left out.
  const choose = (chosen: Target | undefined): void =>
    onMap!(
      mapping.map((own) => (own?.source === chosen?.source ? undefined : own)).with(place, chosen),
    );
  const note = target
    ? target.isCounter && t('The database may not count on from these')
    : reasonLeftOut(resource, targets, heading);
  return (
    <TextField
      select
      label={headingAt(table, place)}
      value={targets.indexOf(target!)}
      disabled={!onMap}
      helperText={note}
      onChange={(event) => choose(targets[Number(event.target.value)])}
      sx={{ minWidth: 140, whiteSpace: 'normal', overflowWrap: 'normal' }}
    >
      <MenuItem value={-1}>
        <em>{t('Leave out')}</em>
      </MenuItem>
      {targets.map(({ label }, index) => (
        <MenuItem key={index} value={index}>
          {label}
        </MenuItem>
      ))}
    </TextField>
  );
}
