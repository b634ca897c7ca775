// What the compiler must be told about a database's SQL. Names come from the generated metadata
// and are quoted; values are always bound.
import type { Column } from '../../../../../schema/src/model.js';
import { chunksOf } from '../../chunks.js';
import { NotCompilable } from '../not-compilable.js';
import { lazily, type Lazy } from '../slot.js';

/** Binds a value as it is, a Lazy one, or a list of those, and gives its placeholder. */
export type Bind = (value: unknown) => string;

/** Turns what the database gave for a column, never null, into what Prisma would give. */
export type Decoder = (value: never) => unknown;

/** The JSON operators differ so much that each database spells them whole. */
export interface JsonSyntax {
  /** The value at a path, as JSON and as text. */
  at(column: string, path: unknown, bind: Bind): { json: string; text: string };
  element(json: string, which: 'first' | 'last'): string;
  equals(json: string, operand: string): string;
  hasType(json: string, type: 'string' | 'number' | 'array'): string;
  contains?: (json: string, operand: string) => string;
  /** What to bind for a comparison by order. */
  ordered?: (value: string | number, isAtPath: boolean) => unknown;
}

/** The parts of a SELECT. */
export interface Rows {
  items: string[];
  from: string;
  order: string;
}

/** How a database gathers rows into one value. Without it, each list is a statement of its own. */
export interface Nesting {
  /** An expression for a JSON array that has an array of `items` for each row. */
  list(rows: Rows): string;
  /** The statement that gives whole lists as text, in one row, as `a0`, `a1` and so on. */
  select(lists: Rows[]): string;
  /** How many lists one statement may have inside one another. */
  readonly maxDepth: number;
}

export interface Dialect {
  readonly name: 'postgresql' | 'sqlite' | 'mysql';
  readonly maxValues: number;
  readonly json: JsonSyntax;
  readonly nesting?: Nesting;
  quote(name: string): string;
  /** A checked value, as the adapter is to be given it. */
  encode(column: Column, value: unknown): unknown;
  /** A derived field's SQL, as an expression that is compared and read like a column of its type. */
  asType(type: Column['type'], sql: string): string;
  /** An expression that loses nothing of a value on its way to the decoder. */
  output(column: Column, sql: string): string;
  /** One row as the text of a JSON array. Drivers take far longer over a value for each column. */
  tuple(items: string[]): string;
  readonly decoders: Partial<Record<Column['type'], Decoder>>;
  /** Whether a Date that is made of this time would be equal to it. */
  isExactTime(stored: string | number): boolean;
  among(sql: string, values: unknown[], bind: Bind): string;
  like(sql: string, pattern: Pattern, bind: Bind): string;
  fullText?: (sql: string, query: string) => string;
  order(sql: string, ascending: boolean, nullsLast: boolean | undefined): string;
  limit(take: string | undefined, skip: string | undefined): string;
  /** A subquery with a row for each key, and its place among them, from 0, as `place`. */
  keys(keys: KeyRows, bind: Bind): string;
  /** The same for columns of any type, which compare as the table's own do. */
  copies(copies: CopiedRows): string;
}

export interface Pattern {
  /** Or its slot. */
  text: unknown;
  before: '%' | '';
  after: '%' | '';
  /** Whether `%` and `_` in the text are wildcards. */
  hasWildcards: boolean;
  operator?: 'ILIKE';
  /** Compares both sides in lower case. */
  lowers?: boolean;
}

export interface KeyRows {
  /** The quoted table whose columns these are, and which lends them its types and collations. */
  table: string;
  columns: string[];
  place: string;
  /** Encoded. */
  rows: unknown[][];
}

export interface CopiedRows extends Pick<KeyRows, 'table' | 'place'> {
  columns: Column[];
  /** Of those columns, quoted. */
  names: string[];
  /** Placeholders. */
  rows: string[][];
}

/** A function takes about 100 arguments, so a longer row is an array of arrays. */
export const MAX_ITEMS = 96;

export function jsonRow(builder: string, items: string[]): string {
  const call = (some: string[]): string => `${builder}(${some.join(', ')})`;
  return call(items.length > MAX_ITEMS ? chunksOf(items, MAX_ITEMS).map(call) : items);
}

export function quoteWith(mark: string): (name: string) => string {
  return (name) => mark + (name.includes(mark) ? name.replaceAll(mark, mark + mark) : name) + mark;
}

export function listed(sql: string, values: unknown[], bind: Bind): string {
  return `${sql} IN (${values.map(bind).join(', ')})`;
}

/** With an escape character of our own, since the default one differs or depends on a setting. */
export function likeWithEscape(sql: string, pattern: Pattern, bind: Bind): string {
  const operand = bind(spellPattern(pattern, (text) => text.replace(/[%_!]/g, '!$&')));
  const test = pattern.lowers ? `LOWER(${sql}) LIKE LOWER(${operand})` : `${sql} LIKE ${operand}`;
  return pattern.hasWildcards ? test : `${test} ESCAPE '!'`;
}

export function spellPattern(
  { text, before, after, hasWildcards }: Pattern,
  escape: (text: string) => string,
): Lazy {
  return lazily(text, (given) => {
    if (typeof given !== 'string') throw new NotCompilable();
    return before + (hasWildcards ? given : escape(given)) + after;
  });
}

export function orderWithNulls(sql: string, ascending: boolean, nullsLast?: boolean): string {
  const nulls = nullsLast === undefined ? '' : nullsLast ? ' NULLS LAST' : ' NULLS FIRST';
  return `${sql}${ascending ? '' : ' DESC'}${nulls}`;
}
