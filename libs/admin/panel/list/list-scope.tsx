import { useEffect, useRef, type ReactNode } from 'react';
import { ListContextProvider, useListController, type ListControllerProps } from 'react-admin';
import type { ListMeta } from '../../src/data-provider/list-methods.js';
import type { Row } from '../../src/data-provider/methods.js';
import { reading, useResource } from '../resources.js';
import { useTotal } from './use-total.js';

interface Props extends Pick<ListControllerProps, 'sort' | 'disableSyncWithLocation' | 'storeKey'> {
  columns: string[];
  meta: ListMeta;
  children: ReactNode;
}

const ignore = (): void => undefined;

/** react-admin's ListBase, with a total that may come after the rows. */
export function ListScope({ columns, meta, children, ...props }: Props): ReactNode {
  const resource = useResource();
  const list = useListController<Row>({
    ...props,
    perPage: 25,
    queryOptions: { meta: { ...reading(resource, columns), ...meta }, onError: ignore },
  });
  const total = useTotal(list, meta);

  // With no total, react-admin leaves a last page that has been emptied for the first.
  // It says so again at each render, and the last word holds, so this has no dependencies.
  const { data, page, isFetching, setPage } = list;
  const lastFilled = useRef(0);
  useEffect(() => {
    if (isFetching || !data) return;
    if (data.length > 0) lastFilled.current = page;
    else if (page > 1 && page === lastFilled.current) setPage(page - 1);
  });

  // A bulk action must not reach records that were chosen on an earlier visit, or under another filter.
  useEffect(() => list.onUnselectItems(), [JSON.stringify(list.filterValues)]);

  return (
    <ListContextProvider value={{ ...list, total } as typeof list}>{children}</ListContextProvider>
  );
}
