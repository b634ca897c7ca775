import { Decimal } from '@prisma/client/runtime/client';
import { NotCompilable } from '../not-compilable.js';
import {
  jsonRow,
  likeWithEscape,
  listed,
  orderWithNulls,
  quoteWith,
  type Decoder,
  type Dialect,
  type Rows,
} from './dialect.js';
import { readTime } from './times.js';

/** `quote()` puts text in quotes, and a number comes bare. */
function unquoted(literal: string): string | null {
  if (literal === 'NULL') return null;
  return literal.startsWith("'") ? literal.slice(1, -1).replaceAll("''", "'") : literal;
}

function fromLiteral(read: (text: string) => unknown): Decoder {
  return (literal: string) => {
    const text = unquoted(literal);
    return text === null ? null : read(text);
  };
}

/** Rows reach the aggregate in the order of their page, since an outer join cannot come before it. */
function gathered({ items, from }: Rows): string {
  return `(SELECT json_group_array(${jsonRow('json_array', items)}) FROM ${from})`;
}

export const sqlite: Dialect = {
  name: 'sqlite',
  maxValues: 32_766,
  quote: quoteWith('"'),

  // A Date is left to the adapter, whose options say how times are stored.
  encode({ type }, value) {
    if (type === 'Int' || type === 'BigInt' || type === 'Boolean') return BigInt(value as number);
    return type === 'Decimal' ? Number(value) : value;
  },

  asType(type, sql) {
    // Times are compared as text, so one that a function has made is spelled as the adapter spells them.
    if (type === 'DateTime')
      return `(CASE typeof${sql} WHEN 'text' THEN strftime('%Y-%m-%dT%H:%M:%f+00:00', ${sql}) ELSE ${sql} END)`;
    if (type === 'Boolean') return `(${sql} <> 0)`;
    const affinity =
      type === 'String'
        ? 'TEXT'
        : type === 'Float'
          ? 'REAL'
          : type === 'Decimal'
            ? 'NUMERIC'
            : 'INTEGER';
    return `CAST(${sql} AS ${affinity})`;
  },
  output({ type }, sql) {
    // In a table that Prisma did not make, a String's column may hold numbers too.
    if (type === 'BigInt' || type === 'String') return `CAST(${sql} AS TEXT)`;
    // JSON would round a REAL to 15 digits, and cannot hold a BLOB. A Json number is stored as one.
    return ['Float', 'Decimal', 'Json', 'Bytes'].includes(type) ? `quote(${sql})` : sql;
  },

  tuple: (items) => jsonRow('json_array', items),

  decoders: {
    Int: Math.trunc,
    Boolean: (value: number | string) => value === 1 || value === 'true' || value === 'TRUE',
    BigInt: (text: string) => (/^-?\d+$/.test(text) ? BigInt(text) : BigInt(Math.trunc(+text))),
    Float: fromLiteral(Number),
    Decimal: fromLiteral((text) => new Decimal(/^-?\d+$/.test(text) ? text : Number(text))),
    Json: fromLiteral((text) => JSON.parse(text) as unknown),
    Bytes: fromLiteral((text) =>
      Uint8Array.from(
        /^X'[\dA-F]*'$/.test(text) ? Buffer.from(text.slice(2, -1), 'hex') : Buffer.from(text),
      ),
    ),
    DateTime(stored: string | number) {
      const hasZone = typeof stored === 'number' || /:\d\d(\.\d+)?(Z|[+-]\d\d:?\d\d)$/.test(stored);
      return hasZone ? new Date(stored) : readTime(stored);
    },
  },

  // Times are compared as they are stored, so any other spelling than the adapter's is another value.
  isExactTime: (stored) => /^[\d-]{10}T[\d:]{8}\.\d{3}\+00:00$/.test(String(stored)),
  among: listed,
  like: likeWithEscape,
  order: orderWithNulls,
  limit: (take, skip) => ` LIMIT ${take ?? -1}${skip ? ` OFFSET ${skip}` : ''}`,

  keys({ columns, place, rows }, bind) {
    const names = [place, ...columns].map((name, index) => `column${index + 1} AS ${name}`);
    const values = rows.map((row, index) => `(${index}, ${row.map(bind).join(', ')})`);
    return `SELECT ${names.join(', ')} FROM (VALUES ${values.join(', ')})`;
  },

  // The first branch lends its collations. The OFFSET keeps a condition from being moved past it.
  copies({ table, place, names, rows }) {
    const values = rows.map((row, index) => `(${[index, ...row].join(', ')})`);
    return `SELECT ${[`0 AS ${place}`, ...names].join(', ')} FROM ${table} WHERE FALSE UNION ALL SELECT * FROM (VALUES ${values.join(', ')}) LIMIT -1 OFFSET 0`;
  },

  nesting: {
    // Its parser's stack holds about six, and filters need some of that.
    maxDepth: 4,
    list: (rows) => `json(${gathered(rows)})`,
    select: (lists) =>
      `SELECT ${lists.map((rows, index) => `${gathered(rows)} AS a${index}`).join(', ')}`,
  },

  json: {
    at(column, path, bind) {
      if (path === undefined) return { json: column, text: column };
      if (typeof path !== 'string') throw new NotCompilable();
      const steps = bind(path);
      return { json: `(${column} -> ${steps})`, text: `(${column} ->> ${steps})` };
    },
    element: (json, which) => `(${json} -> '$[${which === 'first' ? '0' : '#-1'}]')`,
    equals: (json, operand) => `${json} = ${operand}`,
    hasType: (json, type) => `json_type(${json}) = '${type === 'string' ? 'text' : type}'`,
  },
};
