// A PostgreSQL statement that reads rows without a call on their model. It costs less than such a
// call, and can do the work of several. It is used only where the rows must come out the same.
import type { Column, Model } from '../../../../schema/src/model.js';
import type { Condition } from '../../query/condition.js';
import type { Omissions, Row } from '../../query/row.js';
import { isDirect, queryRaw, type Client } from '../client.js';
import { adapterCause, type DatabaseFault } from '../database-fault.js';
import { dialectOf, type Dialect } from './dialect.js';

const OPERATORS = { lt: '<', lte: '<=', gt: '>', gte: '>=' };
/** Types whose values can be bound as one array. */
const KEY_TYPES = ['Int', 'BigInt', 'String'];
/** A value that its column cannot hold, or a type with no such comparison. */
const BAD_COMPARISON = /^(22|42883)/;

/** The columns to read of a model, or nothing if they must come through Prisma. */
export function directColumns(
  client: Client,
  model: Model,
  omit: Omissions | undefined,
): Column[] | undefined {
  if (model.schema.provider !== 'postgresql' || !isDirect(client, model)) return undefined;
  const columns = model.columns.filter(({ name }) => omit?.[name] !== true);
  return columns.some(({ list }) => list) ? undefined : columns;
}

export function isBindableKey(columns: Column[]): columns is [Column] {
  return columns.length === 1 && KEY_TYPES.includes(columns[0]!.type);
}

export class Statement {
  private readonly values: unknown[] = [];
  private outputs = 0;

  private constructor(
    private readonly client: Client,
    readonly sql: Dialect,
  ) {}

  static open(client: Client, model: Model): Statement | undefined {
    const sql = dialectOf(client, model);
    return sql && new Statement(client, sql);
  }

  /** The items of a select list, and how to make a row of the model from what they give. */
  select(columns: Column[], alias: string): { items: string[]; read: (raw: Row) => Row } {
    const named = columns.map((column) => ({ column, output: `c${this.outputs++}` }));
    return {
      items: named.map(({ column, output }) => {
        // For `money`, whose own text has a currency sign.
        const cast = column.type === 'Decimal' ? '::numeric' : '';
        return `${this.sql.column(column, alias)}${cast} AS ${output}`;
      }),
      read(raw) {
        const row: Row = {};
        for (const { column, output } of named) row[column.name] = decode(column, raw[output]);
        return row;
      },
    };
  }

  where(condition: Condition, alias: string): string {
    if (condition.kind === 'not') return `NOT (${this.where(condition.part, alias)})`;
    if ('parts' in condition) {
      const parts = condition.parts.map((part) => `(${this.where(part, alias)})`);
      return parts.join(condition.kind === 'or' ? ' OR ' : ' AND ') || 'TRUE';
    }
    const { column } = condition;
    const name = this.sql.column(column, alias);
    if (condition.kind === 'null') return `${name} IS NULL`;
    if (condition.kind === 'order')
      return `${name} ${OPERATORS[condition.order]} ${this.bind(String(condition.value))}`;
    const values = condition.values.map((value) => encode(column, value));
    if (values.length === 0) return 'FALSE';
    return `${name} = ${values.length > 1 ? `ANY(${this.bind(values)})` : this.bind(values[0]!)}`;
  }

  /** Gives nothing where the database refuses a value: Prisma then words the error. */
  async run(text: string): Promise<Row[] | undefined> {
    try {
      return await queryRaw(this.client, text, this.values);
    } catch (error) {
      const { originalCode = '' } = adapterCause(error as DatabaseFault);
      if (BAD_COMPARISON.test(originalCode)) return undefined;
      throw error;
    }
  }

  /** As text, which PostgreSQL reads as the type that its place calls for. */
  bind(value: string | string[] | number): string {
    return this.sql.parameter(
      this.values.push(typeof value === 'number' ? String(value) : value) - 1,
    );
  }
}

function encode({ values, dbValues }: Column, value: unknown): string {
  return dbValues ? dbValues[values!.indexOf(value as string)]! : String(value);
}

function decode({ type, values, dbValues }: Column, value: unknown): unknown {
  if (value === null) return null;
  if (dbValues) return values![dbValues.indexOf(value as string)] ?? value;
  // An `oid` arrives as a BigInt.
  return type === 'Int' ? Number(value) : value;
}
