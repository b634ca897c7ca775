// From SQLite's pragmas, and from the rows, since a column may hold anything whatever it declares.
import {
  groupBy,
  referentialAction,
  RIGHTS,
  type ForeignKey,
  type Index,
  type Table,
} from '../table.js';
import type { Query } from './dialect.js';
import {
  kindsIn,
  readColumn,
  timeFormat,
  type ColumnFacts,
  type TimeFormat,
} from './sqlite-types.js';

/** A view may be endless. */
const VIEW_ROWS = 10_000;

const TABLES = `
SELECT name, type FROM pragma_table_list
WHERE schema = 'main' AND type <> 'shadow' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\' ORDER BY name`;

const COLUMNS = `
SELECT name, type AS declared, "notnull" AS required, dflt_value AS initial, pk AS place, hidden
FROM pragma_table_xinfo(?) ORDER BY cid`;

const INDEXES = `
SELECT i.name, i."unique" AS isUnique, i.origin, c.name AS part
FROM pragma_index_list(?) i, pragma_index_info(i.name) c WHERE NOT i.partial ORDER BY i.name, c.seqno`;

const FOREIGN_KEYS = `
SELECT id, "table" AS target, "from" AS part, "to" AS reference, on_delete AS onDelete, on_update AS onUpdate
FROM pragma_foreign_key_list(?) ORDER BY id DESC, seq`;

type IndexPart = Record<'name' | 'isUnique' | 'origin', string> & { part: string | null };
type KeyPart = Record<'id' | 'target' | 'part' | 'onDelete' | 'onUpdate', string> & {
  reference: string | null;
};

interface TableFacts {
  name: string;
  isView: boolean;
  columns: ColumnFacts[];
  indexes: IndexPart[];
  keys: KeyPart[];
  problem?: string;
}

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** SQLite's names are the same in any case of the ASCII letters. */
function named<Item extends { name: string }>(items: Item[], name: string): Item | undefined {
  const lower = (text: string): string => text.replace(/[A-Z]/g, (mark) => mark.toLowerCase());
  return items.find((item) => lower(item.name) === lower(name));
}

export async function sqliteTables(query: Query): Promise<{ tables: Table[]; times?: TimeFormat }> {
  const all: TableFacts[] = [];
  for (const { name, type } of await query<Record<'name' | 'type', string>>(TABLES))
    all.push(await factsOf(query, name, type));
  const times = timeFormat(all.flatMap(({ columns, isView }) => (isView ? [] : columns)));

  const tables: Table[] = [];
  for (const table of all) {
    const { name, isView, columns, indexes, problem } = table;
    const key = primaryKey(table);
    // Any other primary key has an index.
    const isRowId = key.length === 1 && !indexes.some(({ origin }) => origin === 'pk');
    const foreignKeys: ForeignKey[] = [];
    for (const parts of groupBy(table.keys, ({ id }) => id).values())
      foreignKeys.push(await foreignKey(query, table, parts, named(all, parts[0]!.target)));
    tables.push({
      name,
      isView,
      problem,
      columns: columns.map((facts) => readColumn(facts, times, isRowId && facts.name === key[0])),
      indexes: [
        ...(key.length > 0 ? [{ kind: 'primary' as const, columns: key }] : []),
        ...otherIndexes(indexes),
      ],
      foreignKeys,
      rights: RIGHTS,
    });
  }
  return { tables, times };
}

async function factsOf(query: Query, name: string, type: string): Promise<TableFacts> {
  const table = { name, isView: type === 'view', columns: [], indexes: [], keys: [] };
  if (type === 'virtual') return { ...table, problem: 'it is a virtual table' };
  try {
    const columns = await query<ColumnFacts>(COLUMNS, name);
    const sums = columns.map(
      (column, at) => `${kindsIn(quote(column.name), column.declared)} AS k${at}`,
    );
    const rows = table.isView ? `(SELECT * FROM ${quote(name)} LIMIT ${VIEW_ROWS})` : quote(name);
    const [kinds] = await query<Record<string, string>>(`SELECT ${sums.join(', ')} FROM ${rows}`);
    return {
      ...table,
      columns: columns.map((column, at) => ({ ...column, kinds: Number(kinds![`k${at}`]) })),
      indexes: await query<IndexPart>(INDEXES, name),
      keys: await query<KeyPart>(FOREIGN_KEYS, name),
    };
  } catch (error) {
    // It may need a function, a collation or a table that is not here. Other faults are the file's.
    const reason = /^SQLITE_ERROR: (.*)/s.exec((error as Error).message)?.[1];
    if (reason === undefined) throw error;
    return { ...table, problem: `it cannot be read (${reason})` };
  }
}

function primaryKey({ columns }: TableFacts): string[] {
  return columns
    .filter(({ place }) => Number(place) > 0)
    .sort((a, b) => Number(a.place) - Number(b.place))
    .map(({ name }) => name);
}

/** A part with no name is an expression. Only CREATE INDEX gives an index a name of the user's. */
function otherIndexes(parts: IndexPart[]): Index[] {
  return [...groupBy(parts, ({ name }) => name).values()]
    .filter((index) => index.every(({ part, origin }) => part !== null && origin !== 'pk'))
    .map((index) => ({
      kind: Number(index[0]!.isUnique) ? 'unique' : 'plain',
      name: index[0]!.origin === 'c' ? index[0]!.name : undefined,
      columns: index.map(({ part }) => part!),
    }));
}

async function foreignKey(
  query: Query,
  table: TableFacts,
  parts: KeyPart[],
  target: TableFacts | undefined,
): Promise<ForeignKey> {
  const [first] = parts as [KeyPart];
  const columns = parts.map(({ part }) => part);
  const references = !target
    ? []
    : first.reference === null
      ? primaryKey(target)
      : parts.flatMap(({ reference }) => named(target.columns, reference!)?.name ?? []);
  const key = {
    columns,
    target: { name: target?.name ?? first.target },
    references,
    onDelete: referentialAction(first.onDelete),
    onUpdate: referentialAction(first.onUpdate),
  };
  if (references.length !== columns.length || target!.isView) return key;
  // SQLite enforces foreign keys only for a program that asks it to.
  const list = (names: string[]): string => names.map(quote).join(', ');
  const strays = await query(
    `SELECT 1 FROM ${quote(table.name)} WHERE (${list(columns)}) NOT IN (
      SELECT ${list(references)} FROM ${quote(key.target.name)}
      WHERE ${references.map((name) => `${quote(name)} IS NOT NULL`).join(' AND ')}) LIMIT 1`,
  );
  return { ...key, mayDangle: strays.length > 0 };
}
