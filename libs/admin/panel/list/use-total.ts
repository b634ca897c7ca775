import { notifyManager, useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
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
  const isQuiet = useQuietSince(data);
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

/** Whether these rows have their labels. SQLite answers one request at a time, so a count would hold those up. */
function useQuietSince(rows: Row[] | undefined): boolean {
  const queries = useQueryClient();
  const [settled, setSettled] = useState<Row[]>();
  useEffect(() => {
    const check = (): void => {
      if (!queries.isFetching({ predicate: ({ queryKey }) => queryKey[1] === 'getMany' }))
        setSettled(rows);
    };
    // The cells' own effects have run, and have asked for their labels.
    check();
    return queries.getQueryCache().subscribe(notifyManager.batchCalls(check));
  }, [queries, rows]);
  return settled === rows;
}
