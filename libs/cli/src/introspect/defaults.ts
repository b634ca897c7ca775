import { fitsType } from '../draft/fit-provider.js';
import type { Default, DraftColumn } from '../draft/draft.js';

const QUOTED = /^'((?:[^']|'')*)'$/s;
const NUMERAL = /^-?\d+(\.\d+)?$/;
const NOW = /^(now\(\d?\)|current_timestamp(\(\d?\))?)$/i;
const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

export function unquoted(sql: string): string | undefined {
  return QUOTED.exec(sql)?.[1]!.replaceAll("''", "'");
}

/**
 * A column's default, from its SQL. `literal` is that SQL in the standard's spelling, with no cast.
 * What is not plainly a value is left to the database.
 */
export function readDefault(
  { type, list, nativeType = '' }: Partial<DraftColumn>,
  sql: string | null,
  literal = sql ?? '',
): Default | undefined {
  if (sql === null || /^null$/i.test(literal)) return undefined;
  if (list) return literal === "'{}'" || literal === 'ARRAY[]' ? { value: [] } : { sql };
  if (type === 'DateTime')
    return NOW.test(literal) && !/^@db\.(Date|Time|Timetz)\b/.test(nativeType)
      ? { call: 'now' }
      : { sql };
  if (type === undefined || type === 'Json' || type === 'Bytes') return { sql };
  const isBare = NUMERAL.test(literal) || (type === 'Boolean' && /^\w+$/.test(literal));
  const text = unquoted(literal) ?? (isBare ? literal : undefined);
  const value = type === 'Boolean' ? BOOLEANS.get(text?.toLowerCase() ?? '') : text;
  // Prisma would pass a longer number through a float.
  const isExact = (type !== 'BigInt' && type !== 'Decimal') || String(text).length < 16;
  return value !== undefined && isExact && fitsType(type, value) ? { value } : { sql };
}
