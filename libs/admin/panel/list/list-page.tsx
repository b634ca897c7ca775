import Add from '@mui/icons-material/Add';
import { Button, Card } from '@mui/material';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import {
  FilterButton,
  FilterContext,
  FilterForm,
  LinkBase,
  ListBase,
  useListContext,
} from 'react-admin';
import { can, lower, reading, usePanel, useResource } from '../resources.js';
import { Empty, Failure, Heading } from '../shell/page-parts.js';
import { BulkActions } from './bulk-actions.js';
import { ExportButton } from './export-button.js';
import { filterInputs } from './filter-inputs.js';
import { Records } from './records.js';

const ignore = (): void => undefined;

export function ListPage(): ReactNode {
  const resource = useResource();
  return (
    <ListBase
      perPage={25}
      sort={resource.sort}
      debounce={300}
      queryOptions={{ meta: reading(resource, resource.listColumns), onError: ignore }}
    >
      <ListView />
    </ListBase>
  );
}

function ListView(): ReactNode {
  const resource = useResource();
  const { resources } = usePanel().description;
  const list = useListContext();
  const { error, setFilters, setSort, sort } = list;
  const filters = useMemo(() => filterInputs(resource, resources), [resource, resources]);
  const isFiltered = Object.keys(list.filterValues as object).length > 0;
  const plural = lower(resource.pluralLabel);
  const [clearings, setClearings] = useState(0);
  const clear = (): void => {
    // The form holds back what was just typed, and would apply it afterwards. So a new one comes first.
    flushSync(() => setClearings(clearings + 1));
    setFilters({}, {});
  };

  // A bulk action must not reach records that were chosen on an earlier visit, or under another filter.
  useEffect(() => list.onUnselectItems(), [JSON.stringify(list.filterValues)]);

  const create = can(resource, 'create') && (
    <Button
      component={LinkBase}
      to={`/${resource.name}/create`}
      variant="contained"
      startIcon={<Add />}
    >
      New {lower(resource.label)}
    </Button>
  );
  const empty = isFiltered ? (
    <Empty text={`No ${plural} match.`}>
      <Button onClick={clear}>Clear the filters</Button>
    </Empty>
  ) : (
    <Empty text={`There are no ${plural} yet.`} />
  );
  const hasBulkActions =
    can(resource, 'bulkEdit') ||
    can(resource, 'bulkDelete') ||
    resource.actions?.some(({ bulk }) => bulk);

  return (
    <FilterContext.Provider value={filters}>
      <Heading title={resource.pluralLabel} description={resource.description}>
        {filters.some(({ props }) => !props.alwaysOn) && (
          <FilterButton size="medium" disableSaveQuery />
        )}
        <ExportButton />
        {create}
      </Heading>
      <FilterForm key={clearings} style={{ padding: '0 0 8px', minHeight: 0 }} />
      <Card sx={{ overflow: 'clip' }}>
        {error ? (
          <Failure error={error}>
            {isFiltered && (
              <Button color="inherit" size="small" onClick={clear}>
                Clear the filters
              </Button>
            )}
            {sort.field !== resource.sort.field && (
              <Button color="inherit" size="small" onClick={() => setSort(resource.sort)}>
                Undo the sorting
              </Button>
            )}
          </Failure>
        ) : (
          <Records
            columns={resource.listColumns}
            empty={empty}
            bulkActions={hasBulkActions && <BulkActions />}
          />
        )}
      </Card>
    </FilterContext.Provider>
  );
}
