// The tables, such as _PostToTag, in which Prisma keeps a many-to-many relation.
import { camelCase } from '../../../generator/src/naming/letter-case.js';
import type { DraftModel, DraftRelation } from '../draft/draft.js';
import { fieldName, plural } from '../draft/names.js';
import { targetOf, type Table } from './table.js';

/**
 * The tables that A and B lead to, if Prisma would keep a many-to-many relation between their models
 * in just this table. It has A lead to the model whose name sorts first.
 */
export function linkedTables(
  table: Table,
  tables: Table[],
  names: Map<Table, string>,
): [Table, Table] | undefined {
  const { name, schema, columns, foreignKeys } = table;
  const isShapedSo = /^_\w+$/.test(name) && columns.length === 2 && foreignKeys.length === 2;
  if (!isShapedSo || columns.some(({ optional }) => optional)) return undefined;
  const [a, b] = ['A', 'B'].map((column) => {
    const key = foreignKeys.find((item) => item.columns.join() === column);
    const target = key && targetOf(key, tables);
    const id = target?.indexes.find(({ kind }) => kind === 'primary')?.columns;
    return id?.length === 1 && id[0] === key!.references[0] ? target : undefined;
  });
  return a && b && a.schema === schema && names.get(a)! <= names.get(b)! ? [a, b] : undefined;
}

export function linkRelation(table: Table, a: DraftModel, b: DraftModel): DraftRelation {
  const name = table.name.slice(1);
  const isUsual =
    name === `${a.stored!.name}To${b.stored!.name}` || name === `${a.name}To${b.name}`;
  const field = (other: DraftModel, column: string): string =>
    fieldName(camelCase((isUsual ? '' : name) + plural(other.name)) + (a === b ? column : ''));
  return {
    kind: 'many-to-many',
    name,
    from: { model: a, name: field(b, 'A') },
    to: { model: b, name: field(a, 'B') },
  };
}
