import { useIsFetching, useQuery } from '@tanstack/react-query';
import type { ListControllerResult } from 'react-admin';
import type { ListMeta } from '../../src/data-provider/list-methods.js';
import type { Row, Values } from '../../src/data-provider/methods.js';
import { useListProvider } from './use-list-provider.js';

/** A list's total, once it is known. Counting takes time in a large table, so the rows never wait for it. */
export function useTotal(list: ListControllerResult<Row>, meta: ListMeta): number | undefined {
  const { resource, data, page, perPage, hasNextPage, isPlaceholderData } = list;
  const filter = list.filterValues as Values;
  const provider = useListProvider();
  const isApart = meta.total === false;
  const isShown = data !== undefined && data.length > 0 && !isPlaceholderData;
  // SQLite answers one request at a time, so the count goes after the rows and their labels.
  const isQuiet = useIsFetching({ predicate: ({ queryKey }) => queryKey[1] !== 'count' }) === 0;
  const { data: counted } = useQuery({
    queryKey: [resource, 'count', { filter, meta }],
    queryFn: ({ signal }) => provider.count(resource, { filter, meta, signal }),
    enabled: isApart && isShown && isQuiet && hasNextPage === true,
    // Turning the page or sorting leaves it as it is.
    staleTime: Infinity,
    gcTime: 0,
    refetchOnWindowFocus: 'always',
  });
  if (!isApart) return list.total;
  if (!isShown) return counted?.total;
  const seen = (page - 1) * perPage + data.length;
  if (!hasNextPage) return seen;
  return (counted?.total ?? 0) > seen ? counted!.total : undefined;
}
