// MySQL and MariaDB. Rows are not nested here: MariaDB cuts a JSON aggregate short at
// group_concat_max_len and has no LATERAL, and MySQL cannot order one.
import { Decimal } from '@prisma/client/runtime/client';
import type { Column } from '../../../../../schema/src/model.js';
import { NotCompilable } from '../not-compilable.js';
import { jsonRow, likeWithEscape, listed, quoteWith, type Dialect } from './dialect.js';
import { isWholeMillisecondInUtc, readTime, spellTime } from './times.js';

const JSON_TYPES = { string: "'STRING'", number: "'INTEGER', 'DOUBLE'", array: "'ARRAY'" };
const NO_LIMIT = '18446744073709551615';

/** A UNION with text is text, which would compare 10 before 9. */
function typed({ type, native }: Column, value: string): string {
  if (type === 'String' || type === 'Enum' || type === 'Json' || type === 'Bytes') return value;
  if (type === 'Decimal') return `CAST(${value} AS DECIMAL(65, 30))`;
  if (type === 'Float') return `CAST(${value} AS ${native === 'Float' ? 'FLOAT' : 'DOUBLE'})`;
  if (type !== 'DateTime') return `CAST(${value} AS DECIMAL(20))`;
  return `CAST(${value} AS ${native === 'Date' ? 'DATE' : native === 'Time' ? 'TIME(6)' : 'DATETIME(6)'})`;
}

export const mysql: Dialect = {
  name: 'mysql',
  maxValues: 65_535,
  quote: quoteWith('`'),

  encode(column, value) {
    if (column.type === 'DateTime') return spellTime(column, value as Date);
    return column.type === 'Decimal' ? String(value) : value;
  },

  asType(type, sql) {
    if (type === 'Int' || type === 'BigInt') return `CAST(${sql} AS SIGNED)`;
    if (type === 'DateTime') return `CAST(${sql} AS DATETIME(3))`;
    return type === 'Float' ? `(${sql} + 0e0)` : type === 'Boolean' ? `(${sql} <> 0)` : sql;
  },
  output({ type, native }, sql) {
    // Without its ZEROFILL, and a FLOAT in all its digits.
    if (type === 'Boolean' || type === 'Int') return `${sql} + 0`;
    if (type === 'Float') return native === 'Float' ? `${sql} + 0e0` : sql;
    // One collation for all. CONCAT keeps MariaDB from taking its JSON, which is a LONGTEXT, for a part of ours.
    return `CONVERT(${type === 'Bytes' ? `HEX(CAST(${sql} AS BINARY))` : `CONCAT(${sql}, '')`} USING utf8mb4)`;
  },

  tuple: (items) => `CONCAT(${jsonRow('JSON_ARRAY', items)}, '')`,

  decoders: {
    Boolean: (value: number) => value !== 0,
    Bytes: (text: string) => Uint8Array.from(Buffer.from(text, 'hex')),
    BigInt,
    Decimal: (text: string) => new Decimal(text),
    DateTime: readTime,
    Json: (text: string) => JSON.parse(text) as unknown,
  },

  isExactTime: isWholeMillisecondInUtc,
  among: listed,
  like: likeWithEscape,
  fullText: (sql, query) => `MATCH (${sql}) AGAINST (${query} IN BOOLEAN MODE)`,

  order(sql, ascending, nullsLast) {
    const term = ascending ? sql : `${sql} DESC`;
    const isUsual = nullsLast === undefined || nullsLast !== ascending;
    return isUsual ? term : `${sql} IS ${nullsLast ? '' : 'NOT '}NULL, ${term}`;
  },

  limit: (take, skip) =>
    take || skip ? ` LIMIT ${take ?? NO_LIMIT}${skip ? ` OFFSET ${skip}` : ''}` : '',

  keys({ table, columns, place, rows }, bind) {
    const values = rows.map((row, index) => `SELECT ${index}, ${row.map(bind).join(', ')}`);
    // The first branch has no row. It gives the columns their collations.
    return `SELECT 0 AS ${place}, ${columns.join(', ')} FROM ${table} WHERE FALSE UNION ALL ${values.join(' UNION ALL ')}`;
  },

  copies({ table, place, columns, names, rows }) {
    const values = rows.map((row, index) =>
      [index, ...columns.map((column, at) => typed(column, row[at]!))].join(', '),
    );
    return `SELECT ${[`0 AS ${place}`, ...names].join(', ')} FROM ${table} WHERE FALSE UNION ALL SELECT ${values.join(' UNION ALL SELECT ')}`;
  },

  json: {
    at(column, path, bind) {
      if (path === undefined) return { json: column, text: column };
      if (typeof path !== 'string') throw new NotCompilable();
      const json = `JSON_EXTRACT(${column}, ${bind(path)})`;
      return { json, text: `JSON_UNQUOTE(${json})` };
    },
    element: (json, which) =>
      `JSON_EXTRACT(${json}, ${which === 'first' ? "'$[0]'" : `CONCAT('$[', JSON_LENGTH(${json}) - 1, ']')`})`,
    equals: (json, operand) =>
      `(JSON_CONTAINS(${json}, ${operand}) AND JSON_CONTAINS(${operand}, ${json}))`,
    hasType: (json, type) => `JSON_TYPE(${json}) IN (${JSON_TYPES[type]})`,
    contains: (json, operand) => `JSON_CONTAINS(${json}, ${operand})`,
    ordered: (value, isAtPath) =>
      typeof value === 'string' && !isAtPath ? JSON.stringify(value) : value,
  },
};
