import Add from '@mui/icons-material/Add';
import { Box, Card, IconButton, Skeleton, Typography } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, LinkBase, useGetList } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelColumn, PanelResource } from '../../src/description/panel.js';
import { formatLocale, formatNumber, t } from '../i18n/translate.js';
import { listMeta } from '../list/list-meta.js';
import { useListProvider } from '../list/use-list-provider.js';
import { can, lower, reading, recordName } from '../resources.js';
import { failureText } from '../shell/page-parts.js';
import { recordPath } from '../values/record-path.js';
import { recencyOf } from './recency.js';

const ROWS = 5;
const ONE_LINE = {
  minWidth: 0,
  overflow: 'hidden',
  textOverflow: 'ellipsis',
  whiteSpace: 'nowrap',
};

/** How many records a model has, and its newest. */
export function ModelCard({ resource }: { resource: PanelResource }): ReactNode {
  const { name, label, pluralLabel } = resource;
  const { sort, time } = recencyOf(resource);
  const {
    data,
    total: listed,
    error,
  } = useGetList<Row>(name, {
    pagination: { page: 1, perPage: ROWS },
    sort,
    meta: { ...reading(resource, time ? [time.source] : []), ...listMeta(resource) },
  });
  const provider = useListProvider();
  // A large table is slow to count, and its rows need not wait.
  const { data: counted } = useQuery({
    queryKey: [name, 'count'],
    queryFn: ({ signal }) => provider.count(name, { signal }),
    enabled: Boolean(resource.countsApart && data),
  });
  const total = listed ?? counted?.total;
  const note = error
    ? failureText(error)
    : data?.length === 0 &&
      t('There are no %{pluralLabel} yet.', { pluralLabel: lower(pluralLabel) });
  return (
    <Card component="section" aria-label={pluralLabel} sx={{ px: 2, py: 1.5 }}>
      <Box sx={{ display: 'flex', alignItems: 'center', gap: 1, minHeight: 34, mb: 0.5 }}>
        <Typography component="h2" sx={{ ...ONE_LINE, p: 0.5, m: -0.5, fontWeight: 600 }}>
          <Link to={`/${name}`} underline="hover" color="inherit">
            {pluralLabel}
          </Link>
        </Typography>
        <Typography color="text.secondary" sx={{ flex: 1 }}>
          {total !== undefined && !error && formatNumber(total)}
        </Typography>
        {can(resource, 'create') && (
          <IconButton
            component={LinkBase}
            to={`/${name}/create`}
            size="small"
            aria-label={t('New %{model}', { model: lower(label) })}
          >
            <Add fontSize="small" />
          </IconButton>
        )}
      </Box>
      {note ? (
        <Typography variant="body2" color="text.secondary" sx={{ overflowWrap: 'anywhere' }}>
          {note}
        </Typography>
      ) : data ? (
        <Box component="ul" sx={{ m: 0, p: 0, typography: 'body2' }}>
          {data.map((record) => (
            <RecentRow key={record.id} {...{ resource, record, time }} />
          ))}
        </Box>
      ) : (
        <Skeleton variant="rounded" height={120} role="status" aria-label={t('Loading')} />
      )}
    </Card>
  );
}

interface RowProps {
  resource: PanelResource;
  record: Row;
  time: PanelColumn | undefined;
}

function RecentRow({ resource, record, time }: RowProps): ReactNode {
  const name = recordName(resource, record);
  const made = time && (record[time.source] as string | null);
  const timeZone = time?.isDay ? 'UTC' : undefined;
  return (
    <Box component="li" sx={{ display: 'flex', justifyContent: 'space-between', gap: 2, py: 0.5 }}>
      {can(resource, 'show') ? (
        <Link to={recordPath(resource.name, record.id)} underline="hover" sx={ONE_LINE}>
          {name}
        </Link>
      ) : (
        <Box sx={ONE_LINE}>{name}</Box>
      )}
      {made && (
        <Box component="time" dateTime={made} sx={{ flex: 'none', color: 'text.secondary' }}>
          {new Date(made).toLocaleDateString(formatLocale(), { dateStyle: 'medium', timeZone })}
        </Box>
      )}
    </Box>
  );
}
