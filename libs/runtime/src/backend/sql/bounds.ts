// The rows beyond a position: the one in a connection's cursor, or that of the row which Prisma's
// `cursor` names. The database compares, by the same expressions that it sorts by.
import { flattenKeys, narrow } from '../../query/filter.js';
import { namesIn } from '../../query/inspected-columns.js';
import { putsNullsLast, StoredTime, type Bound } from '../../query/keyset.js';
import { masksAmong } from '../../query/masks.js';
import { cursorMustMatch } from '../../query/ordering.js';
import type { ReadQuery } from '../../query/read-query.js';
import { conditionOn } from './filters/filter.js';
import { joined } from './filters/logic.js';
import { under, type Parent } from './links.js';
import { NotCompilable } from './not-compilable.js';
import { lazily } from './slot.js';
import { sortingOf, type SortKey } from './sort-keys.js';
import { INTEGER, Table, whereClause, type Statement } from './statement.js';

/** A value to compare with. Of a subquery's, it is not known here whether it is NULL. */
type Operand = null | { sql: string; mayBeNull: boolean };

export function keysetConditions(
  statement: Statement,
  keys: SortKey[],
  { keyset, take = 1 }: ReadQuery,
): string[] {
  const within = (bound: Bound | undefined, isAfter: boolean): string[] => {
    if (!bound) return [];
    const operands = keys.map((key, index) => boundOperand(statement, key, bound.position[index]));
    return [beyond(statement, keys, operands, isAfter === take >= 0, bound.inclusive ?? false)];
  };
  return [...within(keyset?.after, true), ...within(keyset?.before, false)];
}

export function cursorConditions(
  { statement, model }: Table,
  keys: SortKey[],
  query: ReadQuery,
  parent: Parent | undefined,
): string[] {
  const { cursor, cursorAmong, masks, where, distinct, orderBy } = query;
  if (!cursor) return [];
  const key = flattenKeys(model, cursor);
  const named = narrow(
    key,
    ...(cursorAmong ? [cursorAmong] : []),
    ...masksAmong(
      masks,
      namesIn(model, key).map((name) => model.column(name)),
    ),
  );
  const row = new Table(statement, model);
  const own = sortingOf(row, query);
  const source = `FROM ${row.from}${own.joins}${whereClause(conditionOn(row, named))}`;
  const operands = own.keys.map((key) => ({
    sql: `(SELECT ${comparable(statement, key)} ${source})`,
    mayBeNull: key.nullable,
  }));
  const conditions = [beyond(statement, keys, operands, true, true)];

  if (distinct ?? cursorMustMatch(model, orderBy)) {
    const found = new Table(statement, model);
    const { from, on } = parent ? under(parent, found) : { from: found.from, on: undefined };
    const tests = whereClause(on, conditionOn(found, where), conditionOn(found, named));
    conditions.push(`EXISTS (SELECT 1 FROM ${from}${tests})`);
  } else conditions.push(`EXISTS (SELECT 1 ${source})`);
  return conditions;
}

function isNumberedEnum({ dialect }: Statement, { column }: SortKey): boolean {
  return dialect.name === 'mysql' && column?.type === 'Enum';
}

/** MySQL sorts an enum by its number, but compares it as text. */
function comparable(statement: Statement, key: SortKey): string {
  return isNumberedEnum(statement, key) ? `${key.sql} + 0` : key.sql;
}

function boundOperand(statement: Statement, key: SortKey, value: unknown): Operand {
  if (value === null) return null;
  const column = key.column!;
  const encoded = statement.encode(column, value);
  const given = lazily(value, (own) => own);
  const sql = statement.bind((inputs: readonly unknown[]) => {
    const own = given(inputs);
    return own instanceof StoredTime ? own.stored : encoded(inputs);
  });
  if (!isNumberedEnum(statement, key)) return { sql, mayBeNull: false };
  // Only a row that has the value tells its number. With none left, the schema's order stands in.
  const holder = new Table(statement, key.owner);
  const stored = holder.column(column);
  const declared = statement.bind(
    statement.encode(INTEGER, value, (name: string) => column.values!.indexOf(name) + 1),
  );
  return {
    sql: `COALESCE((SELECT ${stored} + 0 FROM ${holder.from} WHERE ${stored} = ${sql} LIMIT 1), ${declared})`,
    mayBeNull: false,
  };
}

/** `isOnwards` is whether the rows are to come later in the direction of reading. */
function beyond(
  statement: Statement,
  keys: SortKey[],
  operands: Operand[],
  isOnwards: boolean,
  inclusive: boolean,
): string {
  const from = (index: number): string | undefined => {
    const key = keys[index]!;
    const [own, operand] = [comparable(statement, key), operands[index]];
    const sign = key.ascending === isOnwards ? '>' : '<';
    const nullsAhead = (key.nullsLast ?? putsNullsLast(key.owner, key.ascending)) === isOnwards;
    const isLast = index === keys.length - 1;
    const rest = isLast ? undefined : (from(index + 1) ?? 'FALSE');
    const tied = (equal: string): string | undefined =>
      isLast && !inclusive ? undefined : joined('AND', [equal, rest]);

    if (!operand)
      return joined('OR', [tied(`${own} IS NULL`), nullsAhead ? undefined : `${own} IS NOT NULL`]);

    const { sql, mayBeNull } = operand;
    if (mayBeNull) {
      const [absent, present] = nullsAhead ? [own, sql] : [sql, own];
      return joined('OR', [
        `${own} ${sign} ${sql}`,
        `(${absent} IS NULL AND ${present} IS NOT NULL)`,
        tied(`(${own} = ${sql} OR (${own} IS NULL AND ${sql} IS NULL))`),
      ]);
    }
    // In this form an index can start at the position.
    const past = isLast
      ? `${own} ${sign}${inclusive ? '=' : ''} ${sql}`
      : `(${own} ${sign}= ${sql} AND (${own} ${sign} ${sql} OR ${rest}))`;
    return joined('OR', [past, nullsAhead && key.nullable ? `${own} IS NULL` : undefined]);
  };
  if (keys.length === 0) throw new NotCompilable();
  return from(0) ?? 'FALSE';
}
