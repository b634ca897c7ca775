// count, aggregate and groupBy.
import { isPlainObject } from '../../../../schema/src/objects.js';
import { AGGREGATE_OPERATORS } from '../../query/filter.js';
import { directionOf, type OrderItem } from '../../query/ordering.js';
import type { Aggregates } from '../../query/request.js';
import type { Row } from '../../query/row.js';
import type { Read } from '../backend.js';
import { columnCondition, type Subject } from './filters/column-filter.js';
import { conditionOn, type ColumnTest } from './filters/filter.js';
import { joined } from './filters/logic.js';
import { NotCompilable } from './not-compilable.js';
import { groupable, limitOf, pageOf } from './pages.js';
import { decoderOf } from './row-mapper.js';
import { orderList, type SortKey } from './sort-keys.js';
import { INTEGER, Table, whereClause, type Statement, type Tuple } from './statement.js';

const NUMERIC = ['Int', 'BigInt', 'Float', 'Decimal'];

/** A figure over a table's rows, with the type that Prisma gives it. */
function figure(table: Table, operator: string, name: string): Subject {
  if (operator === '_count' && name === '_all') return { table, column: INTEGER, sql: 'COUNT(*)' };
  const column = table.model.field(name);
  if (column?.kind !== 'column') throw new NotCompilable();
  const own = table.column(column);
  if (operator === '_count') return { table, column: INTEGER, sql: `COUNT(${own})` };
  const isArithmetic = operator === '_sum' || operator === '_avg';
  if (column.list || !AGGREGATE_OPERATORS.has(operator)) throw new NotCompilable();
  if (isArithmetic ? !NUMERIC.includes(column.type) : column.noExtremes) throw new NotCompilable();
  const isFloat = operator === '_avg' && column.type !== 'Decimal';
  return {
    table,
    column: isFloat ? { ...column, type: 'Float' } : column,
    // PostgreSQL has no average of `money`.
    sql: `${operator.slice(1).toUpperCase()}(${own}${column.native === 'Money' && isArithmetic && table.statement.dialect.name === 'postgresql' ? '::numeric' : ''})`,
  };
}

type Figure = (tuple: Tuple) => unknown;

function output({ table, column, sql }: Subject, items: string[]): Figure {
  const { dialect } = table.statement;
  const at = items.push(dialect.output(column, sql)) - 1;
  const decode = decoderOf(dialect, column);
  return (tuple) => decode(tuple[at]);
}

function objectOf(readers: [string, Figure][]): (tuple: Tuple) => Row {
  return (tuple) => Object.fromEntries(readers.map(([name, read]) => [name, read(tuple)]));
}

function figures(table: Table, aggregates: Aggregates, items: string[]): [string, Figure][] {
  return Object.entries(aggregates).map(([operator, wanted]) => {
    if (operator === '_count' && wanted === true)
      return [operator, output(figure(table, operator, '_all'), items)];
    const names = isPlainObject(wanted) ? Object.keys(wanted).filter((name) => wanted[name]) : [];
    if (names.length === 0) throw new NotCompilable();
    return [
      operator,
      objectOf(names.map((name) => [name, output(figure(table, operator, name), items)])),
    ];
  });
}

export function planAggregate(statement: Statement, read: Omit<Read, 'lookahead'>): () => unknown {
  const { model, operation, args, aggregates = {} } = read;
  const table = new Table(statement, model);
  const items: string[] = [];
  const wanted = operation === 'count' ? { _count: aggregates.select ?? true } : aggregates;
  const decode = objectOf(figures(table, wanted, items));
  if (items.length === 0) throw new NotCompilable();
  const named = items.map((item, index) => `${item} AS f${index}`).join(', ');
  const result = statement.add(
    items.map((_, index) => `f${index}`),
    `(SELECT ${named} FROM ${pageOf(table, args).from}) f`,
  );
  return () => {
    const row = decode(result.tuples[0]!);
    return operation === 'count' ? row._count : row;
  };
}

export function planGroups(
  statement: Statement,
  { model, args, aggregates = {} }: Omit<Read, 'lookahead'>,
): () => Row[] {
  const { by = [], where, having, orderBy = [], take = 1 } = args;
  const table = new Table(statement, model);
  const grouped = (name: string): Subject => {
    const column = model.column(name);
    return { table, column, sql: groupable(table, column) };
  };
  const items: string[] = [];
  const decode = objectOf([
    ...figures(table, aggregates, items),
    ...by.map((name): [string, Figure] => [name, output(grouped(name), items)]),
  ]);

  const keys = orderBy.flatMap(Object.entries).map(([name, value]): SortKey => {
    const [inner = '', direction] = AGGREGATE_OPERATORS.has(name)
      ? Object.entries(value as OrderItem)[0]!
      : [undefined, value];
    if (!inner && !by.includes(name)) throw new NotCompilable();
    const { ascending, nulls } = directionOf(direction);
    return {
      sql: (inner ? figure(table, name, inner) : grouped(name)).sql,
      owner: model,
      ascending: ascending === take >= 0,
      nullsLast: nulls && (nulls === 'last') === take >= 0,
      nullable: true,
    };
  });
  const test: ColumnTest = ({ name }, filter, isNegated) => {
    const entries = isPlainObject(filter) ? Object.entries(filter) : [];
    const aggregated = entries.filter(([operator]) => AGGREGATE_OPERATORS.has(operator));
    const own = entries.filter(([operator]) => !AGGREGATE_OPERATORS.has(operator));
    const hasOwn = own.length > 0 || !isPlainObject(filter);
    if (hasOwn && !by.includes(name)) throw new NotCompilable();
    return joined('AND', [
      ...aggregated.map(([operator, inner]) =>
        columnCondition(figure(table, operator, name), inner, isNegated),
      ),
      hasOwn
        ? columnCondition(
            grouped(name),
            own.length > 0 ? Object.fromEntries(own) : filter,
            isNegated,
          )
        : undefined,
    ]);
  };
  const kept = conditionOn(table, having, false, test);

  // MySQL's HAVING sees only the columns that are selected bare.
  const bare = by.map((name, index) => `${grouped(name).sql} AS b${index}`);
  const sorted = keys.map(({ sql }, index) => `${sql} AS o${index}`);
  const named = [...items.map((item, index) => `${item} AS f${index}`), ...bare, ...sorted];
  const groups =
    `SELECT ${named.join(', ')} FROM ${table.from}${whereClause(conditionOn(table, where))} ` +
    `GROUP BY ${by.map((name) => grouped(name).sql).join(', ')}${kept ? ` HAVING ${kept}` : ''} ` +
    `ORDER BY ${orderList(statement, keys)}${limitOf(statement, args)}`;
  const result = statement.add(
    items.map((_, index) => `f${index}`),
    `(${groups}) f`,
    orderList(statement, keys, (_, index) => `o${index}`),
  );
  // Prisma leaves the groups of a negative `take` in the order of reading.
  return () => result.tuples.map(decode);
}
