// count, aggregate and groupBy.
import { isPlainObject } from '../../../../schema/src/objects.js';
import { AGGREGATE_OPERATORS } from '../../query/filter.js';
import { directionOf, type OrderItem } from '../../query/ordering.js';
import type { Row } from '../../query/row.js';
import type { Read } from '../backend.js';
import { Figures, objectOf, type Figure } from './figures.js';
import { columnCondition, type Subject } from './filters/column-filter.js';
import { conditionOn, type ColumnTest } from './filters/filter.js';
import { joined } from './filters/logic.js';
import { MaskedColumns } from './masked-columns.js';
import { NotCompilable } from './not-compilable.js';
import { groupable, limitOf, pageOf } from './pages.js';
import { orderList, type SortKey } from './sort-keys.js';
import { Table, whereClause, type Statement } from './statement.js';

export function planAggregate(statement: Statement, read: Omit<Read, 'lookahead'>): () => unknown {
  const { model, operation, args, aggregates = {} } = read;
  const table = new Table(statement, model);
  const columns = new MaskedColumns(args.masks);
  const figures = new Figures(table, columns);
  const { items } = figures;
  const wanted = operation === 'count' ? { _count: aggregates.select ?? true } : aggregates;
  const decode = objectOf(figures.addAll(wanted));
  if (items.length === 0) throw new NotCompilable();
  const named = items.map((item, index) => `${item} AS f${index}`).join(', ');
  const result = statement.add(
    items.map((_, index) => `f${index}`),
    `(SELECT ${named} FROM ${pageOf(table, args).from}${columns.joins}) f`,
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
  const columns = new MaskedColumns(args.masks);
  const figures = new Figures(table, columns);
  const { items } = figures;
  const grouped = (name: string): Subject => {
    const column = model.column(name);
    return { table, column, sql: groupable(table, column, columns) };
  };
  const decode = objectOf([
    ...figures.addAll(aggregates),
    ...by.map((name): [string, Figure] => [name, figures.add(grouped(name))]),
  ]);

  const keys = orderBy.flatMap(Object.entries).map(([name, value]): SortKey => {
    const [inner = '', direction] = AGGREGATE_OPERATORS.has(name)
      ? Object.entries(value as OrderItem)[0]!
      : [undefined, value];
    if (!inner && !by.includes(name)) throw new NotCompilable();
    const { ascending, nulls } = directionOf(direction);
    return {
      sql: (inner ? figures.subject(name, inner) : grouped(name)).sql,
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
        columnCondition(figures.subject(operator, name), inner, isNegated),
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
    `SELECT ${named.join(', ')} FROM ${table.from}${columns.joins}${whereClause(conditionOn(table, where))} ` +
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
