// Counts, sums and their like over a table's rows, and how to read them.
import { isPlainObject } from '../../../../schema/src/objects.js';
import type { Aggregates } from '../../query/aggregates.js';
import { AGGREGATE_OPERATORS } from '../../query/filter.js';
import type { Row } from '../../query/row.js';
import type { Subject } from './filters/column-filter.js';
import type { MaskedColumns } from './masked-columns.js';
import { NotCompilable } from './not-compilable.js';
import { decoderOf } from './row-mapper.js';
import { INTEGER, type Table, type Tuple } from './statement.js';

const NUMERIC = ['Int', 'BigInt', 'Float', 'Decimal'];

export type Figure = (tuple: Tuple) => unknown;

/** What one SELECT gives of its table's rows together. */
export class Figures {
  readonly items: string[] = [];

  constructor(
    private readonly table: Table,
    private readonly columns: MaskedColumns,
  ) {}

  /** With the type that Prisma gives it. */
  subject(operator: string, name: string): Subject {
    const { table } = this;
    if (operator === '_count' && name === '_all')
      return { table, column: INTEGER, sql: 'COUNT(*)' };
    const column = table.model.field(name);
    if (column?.kind !== 'column') throw new NotCompilable();
    const own = this.columns.of(table, column);
    if (operator === '_count') return { table, column: INTEGER, sql: `COUNT(${own})` };

    const isArithmetic = operator === '_sum' || operator === '_avg';
    if (column.list || !AGGREGATE_OPERATORS.has(operator)) throw new NotCompilable();
    if (isArithmetic ? !NUMERIC.includes(column.type) : column.noExtremes)
      throw new NotCompilable();
    const isFloat = operator === '_avg' && column.type !== 'Decimal';
    // PostgreSQL has no average of `money`.
    const isMoney =
      column.native === 'Money' && isArithmetic && table.statement.dialect.name === 'postgresql';
    return {
      table,
      column: isFloat ? { ...column, type: 'Float' } : column,
      sql: `${operator.slice(1).toUpperCase()}(${own}${isMoney ? '::numeric' : ''})`,
    };
  }

  add({ column, sql }: Subject): Figure {
    const { dialect } = this.table.statement;
    const at = this.items.push(dialect.output(column, sql)) - 1;
    const decode = decoderOf(dialect, column);
    return (tuple) => decode(tuple[at]);
  }

  addAll(aggregates: Aggregates): [string, Figure][] {
    return Object.entries(aggregates).map(([operator, wanted]) => {
      if (operator === '_count' && wanted === true)
        return [operator, this.add(this.subject(operator, '_all'))];
      const names = isPlainObject(wanted) ? Object.keys(wanted).filter((name) => wanted[name]) : [];
      if (names.length === 0) throw new NotCompilable();
      return [
        operator,
        objectOf(names.map((name) => [name, this.add(this.subject(operator, name))])),
      ];
    });
  }
}

export function objectOf(readers: [string, Figure][]): (tuple: Tuple) => Row {
  return (tuple) => Object.fromEntries(readers.map(([name, read]) => [name, read(tuple)]));
}
