// Sets aside what Prisma cannot read, and notes each.
import { canBeKey, type DraftColumn } from '../draft/draft.js';
import type { Notes } from '../draft/notes.js';
import { tableLabel, type Column, type Index, type Table } from './table.js';

const MIGRATIONS = '_prisma_migrations';

/** A column that is left out stays, with its `problem` and no type. Indexes over such columns go. */
export function usableTables(
  tables: Table[],
  quote: string,
  isReadOnly: boolean,
  notes: Notes,
): Table[] {
  // Prisma's client also puts a row in a plain object, under the database's names.
  const nameProblem = (name: string): string | undefined =>
    name.includes(quote) || name === '__proto__' || name === ''
      ? 'Prisma cannot write its name in a statement'
      : undefined;

  return tables.flatMap((given) => {
    if (given.name === MIGRATIONS) return [];
    const columns = given.columns.map((column): Column => {
      const misread =
        column.beyondPrisma && !isReadOnly
          ? `Prisma's adapter misreads ${column.beyondPrisma}, so only a read-only "serve" has it`
          : undefined;
      const problem = column.problem ?? nameProblem(column.name) ?? misread;
      return problem ? { ...column, problem, type: undefined } : column;
    });
    const table = { ...given, columns, indexes: usableIndexes(given.indexes, columns) };
    const problem = table.problem ?? nameProblem(tableLabel(table)) ?? shapeProblem(table);
    if (problem) {
      notes.add(tableLabel(table), `is left out: ${problem}.`);
      return [];
    }
    for (const column of columns) {
      const story = column.problem ? `is left out: ${column.problem}.` : column.note;
      if (story) notes.add(`${tableLabel(table)}.${column.name}`, story);
    }
    return [table];
  });
}

function shapeProblem({ columns, indexes, isView }: Table): string | undefined {
  if (!columns.some(({ type }) => type)) return 'it has no column that Prisma can read';
  const identifies = (index: Index): boolean => index.kind !== 'plain' && !hasNulls(index, columns);
  return isView || indexes.some(identifies)
    ? undefined
    : 'it has no primary key that Prisma can use, and no unique key without nulls';
}

function hasNulls(index: Index, columns: Column[]): boolean {
  return columns.some(({ name, optional }) => optional && index.columns.includes(name));
}

/** One for each list of columns, the strongest. */
function usableIndexes(indexes: Index[], columns: Column[]): Index[] {
  const isUsable = (name: string): boolean =>
    columns.some((item) => item.name === name && item.type && canBeKey(item as DraftColumn));
  const ranked = ['primary', 'unique', 'plain'].flatMap((kind) =>
    indexes.filter((index) => index.kind === kind),
  );
  const seen = new Set<string>();
  return ranked
    .filter(({ columns: names }) => names.every(isUsable) && new Set(names).size === names.length)
    .filter(({ columns: names }) => !seen.has(names.join('\0')) && seen.add(names.join('\0')))
    .map((index) =>
      index.kind === 'primary' && hasNulls(index, columns) ? { ...index, kind: 'unique' } : index,
    );
}
