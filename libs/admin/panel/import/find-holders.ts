import type { DataProvider } from 'react-admin';
import type { Row, Values } from '../../src/data-provider/methods.js';
import type { PanelResource } from '../../src/description/panel.js';

/** The values in one filter, which any database can bind. */
const BATCH = 300;

/** The stored records that have one of these records' values in each of the fields. */
export async function findHolders(
  provider: DataProvider,
  resource: PanelResource,
  sources: string[],
  records: Values[],
  deleted = false,
): Promise<Row[]> {
  const size = Math.floor(BATCH / sources.length);
  const found = new Map<Row['id'], Row>();
  for (let start = 0; start < records.length; start += size) {
    const batch = records.slice(start, start + size);
    const filter = sources.map((source) => [`${source}_in`, batch.map((record) => record[source])]);
    const { data } = await provider.getList<Row>(resource.name, {
      filter: Object.fromEntries(filter) as Values,
      pagination: { page: 1, perPage: 100 * BATCH },
      meta: { sparseFields: sources, total: false, deleted },
    });
    for (const record of data) found.set(record.id, record);
  }
  return [...found.values()];
}
