import Add from '@mui/icons-material/Add';
import { Button, Card } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { LinkBase, useListContext, useLocation, useNavigate } from 'react-admin';
import { t } from '../i18n/translate.js';
import { bulkFields, can, lower, useResource } from '../resources.js';
import { Empty, Failure, Heading, Loading } from '../shell/page-parts.js';
import { BulkActions } from './bulk-actions.js';
import { CellEditing } from './cell-editing.js';
import { ExportButton } from './export-button.js';
import { useFilters, type Filters } from './filters/use-filters.js';
import { listMeta } from './list-meta.js';
import { ListScope } from './list-scope.js';
import { ListTools } from './list-tools.js';
import { BIN_QUERY, MoreMenu } from './more-menu.js';
import { onDemand } from '../shell/on-demand.js';
import { Records } from './records.js';
import { useColumns } from './use-columns.js';

const BinPage = onDemand<{ onClose: () => void }>(
  async () => (await import('../bin/bin-page.js')).BinPage,
);

export function ListPage(): ReactNode {
  const resource = useResource();
  const { shown } = useColumns();
  const [{ search }, navigate] = [useLocation(), useNavigate()];
  if (resource.restore && search === BIN_QUERY)
    return <BinPage onClose={() => navigate(`/${resource.name}`)} />;
  return (
    <ListScope columns={shown} meta={listMeta(resource)} sort={resource.sort}>
      <ListView columns={shown} />
    </ListScope>
  );
}

function ListView({ columns }: { columns: string[] }): ReactNode {
  const resource = useResource();
  const filters = useFilters();
  const [isEditing, setEditing] = useState(false);
  const editable = (can(resource, 'edit') ? bulkFields(resource) : []).filter(({ source }) =>
    columns.includes(source),
  );
  return (
    <>
      <Heading title={resource.pluralLabel} description={resource.description}>
        <ExportButton />
        {can(resource, 'create') && (
          <Button
            component={LinkBase}
            to={`/${resource.name}/create`}
            variant="contained"
            startIcon={<Add />}
          >
            {t('New %{model}', { model: lower(resource.label) })}
          </Button>
        )}
        <MoreMenu />
      </Heading>
      <ListTools
        {...{ filters, isEditing }}
        onEditing={editable.length > 0 ? setEditing : undefined}
      />
      <Card sx={{ overflow: 'clip' }}>
        <CellEditing fields={isEditing ? editable : []}>
          {filters.isStale ? <Loading /> : <Rows {...{ columns, filters }} />}
        </CellEditing>
      </Card>
    </>
  );
}

function Rows({ columns, filters }: { columns: string[]; filters: Filters }): ReactNode {
  const resource = useResource();
  const list = useListContext();
  const { error, setSort, sort } = list;
  const { shown, choose } = useColumns();
  const isFiltered = Object.keys(list.filterValues as object).length > 0;
  const plural = lower(resource.pluralLabel);

  if (error) {
    const remedy = (label: string, onClick: () => void): ReactNode => (
      <Button color="inherit" size="small" onClick={onClick}>
        {label}
      </Button>
    );
    return (
      <Failure error={error}>
        {isFiltered && remedy(t('Clear the filters'), filters.clear)}
        {sort.field !== resource.sort.field &&
          remedy(t('Undo the sorting'), () => setSort(resource.sort))}
        {shown !== resource.listColumns && remedy(t('Reset the columns'), () => choose([]))}
      </Failure>
    );
  }
  const empty = isFiltered ? (
    <Empty text={t('No %{pluralLabel} match.', { pluralLabel: plural })}>
      <Button onClick={filters.clear}>{t('Clear the filters')}</Button>
    </Empty>
  ) : (
    <Empty text={t('There are no %{pluralLabel} yet.', { pluralLabel: plural })} />
  );
  const hasBulkActions =
    can(resource, 'bulkEdit') ||
    can(resource, 'bulkDelete') ||
    resource.actions?.some(({ bulk }) => bulk);
  return <Records {...{ columns, empty }} bulkActions={hasBulkActions && <BulkActions />} />;
}
