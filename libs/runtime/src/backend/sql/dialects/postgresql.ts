import { Decimal } from '@prisma/client/runtime/client';
import type { Column } from '../../../../../schema/src/model.js';
import { escapePattern } from '../../../query/patterns.js';
import { NotCompilable } from '../not-compilable.js';
import {
  jsonRow,
  listed,
  orderWithNulls,
  quoteWith,
  spellPattern,
  type CopiedRows,
  type Dialect,
  type Rows,
} from './dialect.js';
import { isWholeMillisecondInUtc, readTime, spellTime } from './times.js';

/** Node cannot hold a string of twice this, and `pg` would end the process in trying. */
const MAX_BYTES = 2 ** 28;

/** A prepared plan takes an array to be this long. For a shorter one it would seem dear, and be made anew each time. */
const PLANNED_LENGTH = 10;

const CASTS: Partial<Record<Column['type'], string>> = {
  Int: 'integer',
  BigInt: 'bigint',
  Float: 'float8',
  Decimal: 'numeric',
  Boolean: 'boolean',
  DateTime: 'timestamp(3)',
};

function list({ items, from, order }: Rows): string {
  return `to_json(ARRAY(SELECT ${jsonRow('json_build_array', items)} FROM ${from}${order && ` ORDER BY ${order}`}))`;
}

/** Beside it in a COALESCE, a parameter takes the type and the collation of the column, so a citext stays one. */
function nullOf(table: string, column: string): string {
  return `(NULL::${table}).${column}`;
}

function typedValues({ table, place, names, rows }: Omit<CopiedRows, 'columns'>): string {
  const values = rows.map((row, index) =>
    [index, ...names.map((name, at) => `COALESCE(${row[at]}, ${nullOf(table, name)})`)].join(', '),
  );
  return `SELECT * FROM (VALUES (${values.join('), (')})) k(${[place, ...names].join(', ')})`;
}

export const postgresql: Dialect = {
  name: 'postgresql',
  maxValues: 32_767,
  quote: quoteWith('"'),

  // As text, which the database reads as the type that its place calls for.
  encode(column, value) {
    if (column.type === 'DateTime') return spellTime(column, value as Date);
    if (column.type === 'Bytes') return `\\x${Buffer.from(value as Uint8Array).toString('hex')}`;
    return String(value);
  },

  // Text is left as it is, so that a citext stays one.
  asType: (type, sql) => (CASTS[type] ? `(${sql}::${CASTS[type]})` : sql),
  output({ type, list }, sql) {
    const many = list ? '[]' : '';
    if (type === 'BigInt') return `${sql}::text${many}`;
    // By way of numeric for `money`, whose own text has a currency sign.
    if (type === 'Decimal') return `${sql}::numeric${many}::text${many}`;
    if (type !== 'Bytes') return sql;
    return list
      ? `ARRAY(SELECT encode(b, 'base64') FROM unnest(${sql}) b)`
      : `encode(${sql}, 'base64')`;
  },

  tuple: (items) => `${jsonRow('json_build_array', items)}::text`,

  decoders: {
    // An `oid`, NaN and Infinity come as text.
    Int: Number,
    Float: Number,
    BigInt,
    Decimal: (text: string) => new Decimal(text),
    DateTime: readTime,
    Bytes: (text: string) => new Uint8Array(Buffer.from(text, 'base64')),
  },

  isExactTime: isWholeMillisecondInUtc,
  among: (sql, values, bind) =>
    values.length < PLANNED_LENGTH ? listed(sql, values, bind) : `${sql} = ANY(${bind(values)})`,

  like(sql, pattern, bind) {
    const { operator, lowers } = pattern;
    const operand = bind(spellPattern(pattern, (text) => escapePattern('postgresql', text)));
    if (lowers) return `LOWER(${sql}) LIKE LOWER(${operand})`;
    return operator ? `${sql} ILIKE ${operand}` : `${sql}::text LIKE ${operand}`;
  },

  fullText: (sql, query) => `to_tsvector(concat_ws(' ', ${sql})) @@ to_tsquery(${query})`,
  order: orderWithNulls,
  limit: (take, skip) => (take ? ` LIMIT ${take}` : '') + (skip ? ` OFFSET ${skip}` : ''),

  keys({ table, columns, place, rows }, bind) {
    const names = columns.join(', ');
    if (rows.length < PLANNED_LENGTH)
      return typedValues({ table, place, names: columns, rows: rows.map((row) => row.map(bind)) });
    const lists = columns.map(
      (column, index) =>
        `COALESCE(${bind(rows.map((row) => row[index]))}, ARRAY[${nullOf(table, column)}])`,
    );
    return `SELECT ${names}, ${place} - 1 AS ${place} FROM unnest(${lists.join(', ')}) WITH ORDINALITY k(${names}, ${place})`;
  },

  copies: typedValues,

  nesting: {
    maxDepth: 12,
    list,
    select(lists) {
      const texts = lists.map((rows, index) => `${list(rows)}::text AS a${index}`);
      const guarded = lists.map(
        (_, index) =>
          `CASE WHEN octet_length(a${index}) < ${MAX_BYTES} THEN a${index} END AS a${index}`,
      );
      return `SELECT ${guarded.join(', ')} FROM (SELECT ${texts.join(', ')} OFFSET 0) a`;
    },
  },

  json: {
    at(column, path, bind) {
      if (path === undefined) return { json: `${column}::jsonb`, text: `${column}::jsonb::text` };
      if (!Array.isArray(path) || !path.every((step) => typeof step === 'string'))
        throw new NotCompilable();
      const steps = `${bind(path)}::text[]`;
      return { json: `(${column} #> ${steps})::jsonb`, text: `(${column} #>> ${steps})` };
    },
    element: (json, which) => `(${json} -> ${which === 'first' ? 0 : -1})`,
    equals: (json, operand) => `${json} = ${operand}`,
    hasType: (json, type) => `jsonb_typeof(${json}) = '${type}'`,
    contains: (json, operand) => `${json} @> ${operand}`,
    ordered: (value) => JSON.stringify(value),
  },
};
