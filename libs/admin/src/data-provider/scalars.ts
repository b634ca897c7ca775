import type { Column } from '../description/description.js';

const LOCAL_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+$/;
const TIME_OF_DAY = /^\d\d:\d\d(:\d\d(\.\d+)?)?$/;

/** What forms and URLs give, as the column's GraphQL scalar takes it. Anything else is the server's to refuse. */
export function toScalar({ type }: Pick<Column, 'type'>, value: unknown): unknown {
  if (type === 'Json' || value == null) return value;
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return type === 'String' ? String(value) : value;
  if (typeof value !== 'string') return value;
  if (type === 'Int' || type === 'Float')
    return value.trim() !== '' && Number.isFinite(Number(value)) ? Number(value) : value;
  if (type === 'Boolean') return value === 'true' || (value === 'false' ? false : value);
  if (type === 'DateTime' && TIME_OF_DAY.test(value))
    return new Date(`1970-01-01T${value}Z`).toJSON() ?? value;
  // A browser's date-and-time control gives the user's own time, with no offset.
  return type === 'DateTime' && LOCAL_TIME.test(value)
    ? (new Date(value).toJSON() ?? value)
    : value;
}

export async function fileToBase64(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}
