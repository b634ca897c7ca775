import type { Model } from '../../../../schema/src/model.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import type { Backend, Returning, Writer } from '../backend.js';
import type { DatabaseFault } from '../database-fault.js';
import { findByKeys } from '../reading.js';

export function returnsCreated({ schema }: Model): boolean {
  return ['postgresql', 'cockroachdb', 'sqlite'].includes(schema.provider);
}

export async function insertEach(
  writer: Writer,
  model: Model,
  items: Data[],
  returning: Returning,
  skipDuplicates = false,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const data of items) {
    try {
      rows.push(await writer.write(model, 'create', { data }, returning));
    } catch (error) {
      if (!skipDuplicates || (error as DatabaseFault).code !== 'P2002') throw error;
    }
  }
  return rows;
}

/** Nothing, where the new rows could not be told apart afterwards. */
export async function insertTogether(
  backend: Backend,
  model: Model,
  items: Data[],
  returning: Returning,
): Promise<Row[] | undefined> {
  if (returnsCreated(model)) {
    const lists: Row[][] = [];
    for (const data of runsOf(model, items))
      lists.push(await backend.write(model, 'createManyAndReturn', { data }, returning));
    return allOf(model, items, lists.flat());
  }
  const key = model.keys.find(({ columns }) =>
    columns.every(
      ({ name, type }) =>
        ['Int', 'BigInt', 'String', 'Enum'].includes(type) &&
        items.every((item) => Object.hasOwn(item, name) && item[name]),
    ),
  );
  if (!key || backend.mayHideRows(model)) return undefined;
  await backend.write(model, 'createMany', { data: items });
  return allOf(
    model,
    items,
    await findByKeys(
      backend,
      { model, ...returning, relations: [] },
      key.columns,
      items,
      undefined,
    ),
  );
}

/** Prisma would sort rows by which of the database's defaults they take, and lose their order. */
export function runsOf({ columns }: Model, items: Data[]): Data[][] {
  const generated = columns.filter((column) => column.generated);
  const signature = (item: Data): string =>
    generated.map(({ name }) => Object.hasOwn(item, name)).join();
  const runs: Data[][] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && signature(last[0]!) === signature(item)) last.push(item);
    else runs.push([item]);
  }
  return runs;
}

export function allOf(model: Model, items: Data[], rows: (Row | null)[]): Row[] {
  const found = rows.filter((row) => row !== null);
  if (found.length === items.length) return found;
  throw new Error(
    `${items.length} rows of ${model.name} were inserted, but ${found.length} came back. A trigger may have dropped or moved some.`,
  );
}
