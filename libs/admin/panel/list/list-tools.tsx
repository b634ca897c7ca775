// What stands between a list's heading and its rows.
import BookmarkBorder from '@mui/icons-material/BookmarkBorder';
import EditNote from '@mui/icons-material/EditNote';
import ViewColumn from '@mui/icons-material/ViewColumnOutlined';
import { Alert, Box } from '@mui/material';
import { useMemo, useState, type ReactNode } from 'react';
import { t } from '../i18n/translate.js';
import { usePanel, useResource } from '../resources.js';
import { onDemand } from '../shell/on-demand.js';
import { AddFilter } from './filters/add-filter.js';
import { conditionsOf } from './filters/conditions.js';
import { FilterRow } from './filters/filter-row.js';
import type { Filters } from './filters/use-filters.js';
import { SearchBox } from './search-box.js';
import { ToolButton } from './tool-button.js';

const ColumnChooser = onDemand(async () => (await import('./column-chooser.js')).ColumnChooser);
const SavedFilters = onDemand(
  async () => (await import('./filters/saved-filters.js')).SavedFilters,
);

interface Props {
  filters: Filters;
  isEditing: boolean;
  /** Absent where no column can be edited. */
  onEditing?: (isOn: boolean) => void;
}

export function ListTools({ filters, isEditing, onEditing }: Props): ReactNode {
  const resource = useResource();
  const { resources } = usePanel().description;
  const groups = useMemo(() => conditionsOf(resource, resources), [resource, resources]);
  const [dialog, setDialog] = useState<'columns' | 'saved'>();
  const [newest, setNewest] = useState<string>();
  const close = (): void => setDialog(undefined);
  const filtering = { filters, groups, onNew: setNewest };
  return (
    <>
      <Box
        sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: { md: 0.5 }, mb: 1 }}
      >
        {resource.searchable && (
          <SearchBox
            value={filters.filter.q}
            onChange={(q) => filters.change({ filter: { ...filters.filter, q } }, true)}
          />
        )}
        {groups.length > 0 && <AddFilter {...filtering} />}
        {(groups.length > 0 || resource.searchable) && (
          <ToolButton
            label={t('Saved filters')}
            icon={<BookmarkBorder fontSize="small" />}
            onClick={() => setDialog('saved')}
          />
        )}
        <Box sx={{ ml: 'auto' }} />
        {onEditing && (
          <ToolButton
            label={t('Edit cells')}
            icon={<EditNote fontSize="small" />}
            variant={isEditing ? 'contained' : 'text'}
            aria-pressed={isEditing}
            onClick={() => onEditing(!isEditing)}
          />
        )}
        <ToolButton
          label={t('Columns')}
          icon={<ViewColumn fontSize="small" />}
          onClick={() => setDialog('columns')}
        />
      </Box>
      <FilterRow {...filtering} newest={newest} />
      {filters.dropped.length > 0 && (
        <Alert severity="warning" sx={{ mb: 1, overflowWrap: 'anywhere' }}>
          {t('These filters no longer exist, and were left out: %{names}', {
            names: filters.dropped.join(', '),
          })}
        </Alert>
      )}
      {dialog === 'columns' && <ColumnChooser onClose={close} />}
      {dialog === 'saved' && <SavedFilters filters={filters} onClose={close} />}
    </>
  );
}
