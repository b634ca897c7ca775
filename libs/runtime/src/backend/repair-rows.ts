// Prisma takes a row with a column named `constructor` for a class instance, and so hands it over
// in its wire form: `{ $type: 'DateTime', value: '...' }` in place of a Date.
import { Decimal } from '@prisma/client/runtime/client';
import { isPlainObject } from '../../../schema/src/objects.js';

const DECODERS = new Map<unknown, (text: string) => unknown>([
  ['DateTime', (text) => new Date(text)],
  ['BigInt', BigInt],
  ['Decimal', (text) => new Decimal(text)],
  ['Bytes', (text) => new Uint8Array(Buffer.from(text, 'base64'))],
  ['Json', (text) => JSON.parse(text) as unknown],
]);

export function repairRows(value: unknown, isWireForm = false): unknown {
  if (Array.isArray(value)) return value.map((item) => repairRows(item, isWireForm));
  if (!isPlainObject(value)) return value;
  const decode = isWireForm ? DECODERS.get(value.$type) : undefined;
  if (decode) return decode(value.value as string);

  const isBroken =
    isWireForm || (Object.hasOwn(value, 'constructor') && value.constructor !== null);
  for (const [name, item] of Object.entries(value)) {
    const repaired = repairRows(item, isBroken);
    if (repaired !== item) value[name] = repaired;
  }
  return value;
}
