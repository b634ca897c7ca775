import { InputError } from './input-error.js';

/** What a command takes. Past any of these it stops, before the work that would be slow. */
export const LIMITS = {
  /** Reading takes about five times that in memory. */
  jsonBytes: 200 * 2 ** 20,
  /** In one JSON file. Short values take far more memory than their text. */
  jsonValues: 10_000_000,
  /** Of any other file. */
  textBytes: 5 * 2 ** 20,
  /** Of one CSV or JSON Lines file. Its ids are held in memory. */
  rows: 10_000_000,
  /** Of one row there. */
  rowBytes: 16 * 2 ** 20,
  nesting: 64,
  models: 1000,
  /** Of one model. */
  fields: 900,
} as const;

export const TOO_DEEP = `this is nested more than ${LIMITS.nesting} deep, which is the limit.`;

export function limitFields(origin: string, model: string, count: number): void {
  if (count <= LIMITS.fields) return;
  throw new InputError(
    `${origin}: ${model} has more than ${LIMITS.fields} fields, which is the limit.`,
  );
}
