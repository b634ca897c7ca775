// A filter as a condition, with the meaning that Prisma gives it: a branch with no condition is
// dropped, and a comparison with NULL matches neither itself nor its NOT.
import type { Column, Relation } from '../../../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../../../schema/src/objects.js';
import type { Filter } from '../../../query/filter.js';
import { under, type Parent } from '../links.js';
import { NotCompilable } from '../not-compilable.js';
import { Table, whereClause, type Statement } from '../statement.js';
import { columnCondition } from './column-filter.js';
import { joined, not } from './logic.js';

/** Writes the condition on one column. `isNegated` is whether it stands under an odd number of NOTs. */
export type ColumnTest = (
  column: Column,
  filter: unknown,
  isNegated: boolean,
) => string | undefined;

/** Nothing, where every row matches. */
export function conditionOn(
  table: Table,
  where: Filter | undefined,
  isNegated = false,
  test: ColumnTest = (column, filter, negated) =>
    columnCondition({ table, column, sql: table.column(column) }, filter, negated),
): string | undefined {
  const branch = (filter: unknown, negated: boolean, isWhole = false): string | undefined => {
    if (!isPlainObject(filter)) throw new NotCompilable();
    const parts: (string | undefined)[] = [];
    for (const name of Object.keys(filter)) {
      const value = filter[name];
      if (name === 'AND') for (const item of toArray(value)) parts.push(branch(item, negated));
      else if (name === 'NOT')
        for (const item of toArray(value)) parts.push(not(branch(item, !negated)));
      else if (name === 'OR') {
        const branches = toArray(value).map((item) => branch(item, negated));
        parts.push(joined('OR', branches) ?? (isWhole ? 'FALSE' : undefined));
      } else {
        const field = table.model.field(name);
        if (!field) throw new NotCompilable();
        if (field.kind === 'column') parts.push(test(field, value, negated));
        else {
          const write = (): string | undefined =>
            relationCondition({ relation: field, row: table }, table.statement, value, negated);
          parts.push(table.copies ? whereStillKnown(table, field, write) : write());
        }
      }
    }
    return joined('AND', parts);
  };
  return where && branch(where, isNegated, true);
}

/** Once either row is gone, nothing tells what they were to each other. NULL passes no filter, under any NOT. */
function whereStillKnown(
  copy: Table,
  relation: Relation,
  write: () => string | undefined,
): string | undefined {
  const { statement, model } = copy;
  const key = relation.holdsKey ? relation.join : undefined;
  if (!key && copy.copies === 'deleted') return 'NULL';
  const condition = write();
  if (!condition) return undefined;
  const { local, remote } = key ?? { local: model.identity, remote: model.identity };
  const other = new Table(statement, key ? relation.target : model);
  const on = local.map((column, at) => `${other.column(remote[at]!)} = ${copy.column(column)}`);
  const known = [
    ...local.map((column) => `${copy.column(column)} IS NULL`),
    `EXISTS (SELECT 1 FROM ${other.from}${whereClause(...on)})`,
  ];
  return `(CASE WHEN ${known.join(' OR ')} THEN ${condition} END)`;
}

function relationCondition(
  parent: Parent,
  statement: Statement,
  filter: unknown,
  isNegated: boolean,
): string | undefined {
  const { relation, row } = parent;
  const exists = (test: (child: Table) => string | undefined): string => {
    const child = new Table(statement, relation.target);
    const { from, on } = under(parent, child);
    return `EXISTS (SELECT 1 FROM ${from}${whereClause(on, test(child))})`;
  };
  const is = (where: Filter | null, negated: boolean): string => {
    if (where === null) {
      const own = relation.holdsKey ? relation.join?.local : undefined;
      return own
        ? joined(
            'AND',
            own.map((column) => `${row.column(column)} IS NULL`),
          )!
        : not(exists(() => undefined));
    }
    // Prisma joins a to-one relation, so there a NULL stays one under NOT. EXISTS would make it false.
    return exists((child) => {
      const condition = conditionOn(child, where, negated);
      return condition && negated ? `(${condition}) IS NOT FALSE` : condition;
    });
  };

  const operators = filter === null ? { is: null } : filter;
  if (!isPlainObject(operators)) throw new NotCompilable();
  const parts = Object.entries(operators).map(([operator, value]) => {
    const where = value as Filter;
    if (!relation.list && operator === 'is') return is(where, isNegated);
    if (!relation.list && operator === 'isNot') return not(is(where, !isNegated));
    if (!relation.list || where === null) throw new NotCompilable();
    if (operator === 'some') return exists((child) => conditionOn(child, where));
    if (operator === 'none') return not(exists((child) => conditionOn(child, where)));
    if (operator !== 'every') throw new NotCompilable();
    return not(exists((child) => not(conditionOn(child, where, true)) ?? 'FALSE'));
  });
  return joined('AND', parts);
}
