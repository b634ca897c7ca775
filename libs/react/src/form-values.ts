// Between a row, the controls of a form, and the body of a write.
import { pathOf, send, type Connection } from './requests.js';
import { own, type ModelFacts, type Schema } from './schema.js';

export type Values = Record<string, unknown>;

/** What of a row can be changed, with each many-to-many relation as all of its ids, and the row's version. */
export async function loadValues(
  connection: Connection,
  { models }: Schema,
  model: string,
  id: unknown,
  signal: AbortSignal,
): Promise<{ values: Values; version: number | undefined }> {
  const facts = models[model]!;
  const names = Object.keys(facts.update);
  const lists = names.filter((name) => own(facts.relations, name)?.shown);
  const idOf = (name: string): string => models[facts.relations[name]!.model]!.key[0]!;
  // A file's key cannot be sent back, so it is no value of the form.
  const columns = names.filter(
    (name) => facts.columns.includes(name) && !facts.uploads.includes(name),
  );
  const select = [
    ...facts.key,
    ...columns,
    ...(facts.version ? [facts.version] : []),
    ...lists.flatMap((name) => [`${name}.${idOf(name)}`, `_count.${name}`]),
  ];
  const read = async (page: { includeTake?: number }): Promise<Values> =>
    (await (
      await send(connection, 'GET', pathOf(facts, id), { query: { select, ...page }, signal })
    ).json()) as Values;

  // A write replaces the whole list, so one that was cut short would lose links.
  let row = await read({});
  const counts = (row._count ?? {}) as Record<string, number>;
  if (lists.some((name) => counts[name]! > (row[name] as unknown[]).length))
    row = await read({ includeTake: Math.max(...Object.values(counts)) });

  const values: Values = {};
  for (const name of columns) values[name] = row[name];
  for (const name of lists) values[name] = (row[name] as Values[]).map((item) => item[idOf(name)]);
  return { values, version: facts.version ? (row[facts.version] as number) : undefined };
}

/** A control gives text. Until it is sent, text that is still being typed, such as `1.`, stays as it is. */
export function fromText(value: unknown, type: string | undefined, isFinal: boolean): unknown {
  if (Array.isArray(value) && type !== 'Json')
    return value.map((item) => fromText(item, type, isFinal));
  if (typeof value !== 'string' || type === 'String' || type === 'Json') return value;
  if (value === '') return null;
  if (type === 'Boolean' && /^(true|false)$/.test(value)) return value === 'true';
  const number = Number(value);
  if (
    (type === 'Int' || type === 'Float') &&
    Number.isFinite(number) &&
    (isFinal || String(number) === value)
  )
    return number;
  // What <input type="datetime-local"> gives is in the browser's zone.
  const isLocal = type === 'DateTime' && isFinal && /T[\d:.]+$/.test(value);
  return isLocal ? (new Date(value).toJSON() ?? value) : value;
}

export function bodyOf(values: Values, facts: ModelFacts, isNew: boolean): Values {
  const types = isNew ? facts.create : facts.update;
  const all = Object.entries(values).map(([name, value]): [string, unknown] => [
    name,
    fromText(value, own(types, name), true),
  ]);
  // An empty control of a new row leaves its column to the default.
  return Object.fromEntries(
    all.filter(([, value]) => value !== undefined && !(isNew && value === null)),
  );
}

export function isSame(a: unknown, b: unknown): boolean {
  if (a instanceof Blob || b instanceof Blob) return a === b;
  // A text control shows nothing as the empty text.
  return a === b || (a === '' && b == null) || JSON.stringify(a) === JSON.stringify(b);
}
