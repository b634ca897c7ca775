// Between a stored row, the values of its form, and the server's word on them.
import type { ApiError } from './api-error.js';
import { keeping, own, record } from './record.js';
import { pathOf, send, type Connection } from './requests.js';
import type { Shape } from './rows.js';
import type { ModelFacts } from './schema.js';

export type Values = Record<string, unknown>;

/** A row, with every row of these lists. */
export async function loadRow(
  connection: Connection,
  facts: ModelFacts,
  id: unknown,
  lists: readonly string[],
  signal: AbortSignal,
): Promise<Values> {
  const include = lists.flatMap((name) => [name, `_count.${name}`]);
  const read = async (query: Shape): Promise<Values> =>
    (await send<Values>(connection, 'GET', pathOf(facts, id), { query, signal })).json;

  // A write replaces the whole list, so one that was cut short would lose links.
  let row = await read({ include });
  for (let asked = 0; ;) {
    const counts = (row['_count'] ?? {}) as Record<string, number>;
    const longest = Math.max(0, ...Object.values(counts));
    if (longest <= asked || lists.every((name) => (row[name] as []).length >= counts[name]!))
      return row;
    row = await read({ include, includeTake: (asked = longest) });
  }
}

/** What of a row can be changed, with each list as its ids. */
export function valuesOf(
  row: Values,
  { update = {}, uploads = [], links = {} }: ModelFacts,
): Values {
  // A file's key cannot be sent back, so it is no value of the form.
  const values = keeping(row, (name) => own(update, name) !== undefined && !uploads.includes(name));
  for (const [name, id] of Object.entries(links))
    if (values[name]) values[name] = (values[name] as Values[]).map((item) => item[id]);
  return values;
}

/** The edits that differ from what the form started with. */
export function changesOf(edits: Values, base: Values, { links = {} }: ModelFacts): Values {
  return keeping(edits, (name, value) => {
    const text = (given: unknown): string =>
      JSON.stringify(own(links, name) && Array.isArray(given) ? given.map(String).sort() : given);
    return value instanceof Blob ? value !== base[name] : text(value) !== text(base[name]);
  });
}

/** The server names a relation where the form has its foreign key. */
export function errorsOf(
  { fields }: ApiError,
  { foreignKeys = {} }: ModelFacts,
): ApiError['fields'] {
  const errors = record(fields);
  for (const [relation, columns] of Object.entries(foreignKeys))
    if (fields[relation]) for (const name of columns) errors[name] ??= fields[relation];
  return errors;
}
