import type { DataProvider, ListControllerResult } from 'react-admin';
import type { ListMeta } from '../../src/data-provider/list-methods.js';
import type { Row } from '../../src/data-provider/methods.js';

/** Every record that a list's filters match, in its order, or nothing where they are more than `limit`. */
export async function readMatching(
  provider: DataProvider,
  list: ListControllerResult,
  { meta, limit, signal }: { meta: ListMeta; limit: number; signal?: AbortSignal },
): Promise<Row[] | undefined> {
  if ((list.total ?? 0) > limit) return undefined;
  const params = { sort: list.sort, filter: list.filterValues as object, meta, signal };
  const records = new Map<Row['id'], Row>();
  let perPage = limit + 1;
  for (let page = 1; ; page++) {
    const pagination = { page, perPage };
    const { data, total, pageInfo } = await provider.getList<Row>(list.resource, {
      ...params,
      pagination,
    });
    const before = records.size;
    for (const record of data) records.set(record.id, record);
    if (Math.max(records.size, total ?? 0) > limit) return undefined;
    const hasMore = pageInfo?.hasNextPage ?? records.size < (total ?? 0);
    if (!hasMore || records.size === before) return [...records.values()];
    // Another service may cut a page short, to a size of its own.
    if (page === 1) perPage = data.length;
  }
}
