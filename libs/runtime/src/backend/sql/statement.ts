// A statement as it is put together: its values, its tables, and the lists that it gives.
import type { Column, Model } from '../../../../schema/src/model.js';
import type { Catalog } from '../catalog.js';
import type { Bind, Dialect, Rows } from './dialects/dialect.js';
import { lazily, type Lazy } from './slot.js';
import { storedValue } from './values.js';

/** What the compiler knows of a database, and of the app that reads it. */
export interface Target {
  readonly dialect: Dialect;
  readonly catalog: Catalog;
  readonly likeWildcards: boolean;
  readonly advise: (message: string) => void;
  /** Leaves each relation under another to a statement of its own. */
  readonly isShallow?: boolean;
}

export type Tuple = unknown[];

/** Rows that a statement gives. They are there once it has run. */
export interface Result {
  tuples: Tuple[];
}

export interface Part extends Result, Rows {}

/** Stands around a value's number where the database has only `?`. No name can hold it. */
export const MARK = '\0';

export class Statement {
  readonly dialect: Dialect;
  /** Each is a value, a Lazy one, or a list of those. */
  readonly values: unknown[] = [];
  readonly parts: Part[] = [];
  /** The entries of its WITH. */
  readonly named: string[] = [];
  /** The column of each full-text search. */
  readonly searches = new Map<string, Column>();
  private aliases = 0;

  constructor(readonly target: Target) {
    this.dialect = target.dialect;
  }

  readonly bind: Bind = (value) => {
    const number = this.values.push(value);
    return this.dialect.name === 'postgresql' ? `$${number}` : `${MARK}${number}${MARK}`;
  };

  /** `pick` takes the column's value out of what is given. */
  encode<Given>(column: Column, given: unknown, pick?: (given: Given) => unknown): Lazy {
    const { dialect } = this;
    return lazily(given, (whole: Given) =>
      dialect.encode(column, storedValue(column, pick ? pick(whole) : whole)),
    );
  }

  bindValue(column: Column, value: unknown): string {
    return this.bind(this.encode(column, value));
  }

  /** `count` may be the slot of a `skip`. */
  bindCount(count: number, convert?: (count: number) => number): string {
    return this.bind(this.encode(INTEGER, count, convert));
  }

  alias(): string {
    return `t${this.aliases++}`;
  }

  /** A column of our own making, under a name that no model's is likely to have. */
  own(name: string): string {
    return this.dialect.quote(`${name}$`);
  }

  tableName(owner: Model, name = owner.table): string {
    const { dialect, catalog } = this.target;
    const schema = owner.dbSchema ?? catalog.defaultSchema;
    return schema ? `${dialect.quote(schema)}.${dialect.quote(name)}` : dialect.quote(name);
  }

  add(items: string[], from: string, order = ''): Result {
    const part = { items, from, order, tuples: [] };
    this.parts.push(part);
    return part;
  }
}

export const INTEGER: Column = { kind: 'column', name: '', graphqlName: '', type: 'Int' };

/** A model's rows under an alias: its table, or a subquery that is written once it is known what is used. */
export class Table {
  readonly alias: string;
  readonly used = new Set<Column>();

  constructor(
    readonly statement: Statement,
    readonly model: Model,
    /** Set where its rows are copies: of an earlier state of a row, or of one that is gone. */
    readonly copies?: 'earlier' | 'deleted',
  ) {
    this.alias = statement.alias();
  }

  get from(): string {
    return `${this.statement.tableName(this.model)} ${this.alias}`;
  }

  nameOf(column: Column): string {
    return this.statement.dialect.quote(column.dbName ?? column.name);
  }

  column(column: Column): string {
    if (column.derived) {
      const pieces = column.derived.map((piece, index) =>
        index % 2 === 0 ? piece : this.column(this.model.column(piece)),
      );
      return this.statement.dialect.asType(column.type, `(${pieces.join('')})`);
    }
    this.used.add(column);
    return `${this.alias}.${this.nameOf(column)}`;
  }

  own(name: string): string {
    return `${this.alias}.${this.statement.own(name)}`;
  }
}

export function whereClause(...conditions: (string | undefined)[]): string {
  const text = conditions.filter(Boolean).join(' AND ');
  return text && ` WHERE ${text}`;
}
