import { badInput } from '../errors/request-error.js';

export const DEFAULT_MAX_TAKE = 1000;

export function checkedTake(take: number, maxTake: number, path = 'take'): number {
  if (Math.abs(take) > maxTake) {
    throw badInput(
      path,
      `is ${take}, but a page has at most ${maxTake} rows (maxTake). Ask for fewer, and page with skip or cursor.`,
      { maximum: maxTake },
    );
  }
  return take;
}

export function notNegative(value: unknown, path: string): number {
  if (typeof value !== 'number' || value < 0)
    throw badInput(path, `is ${String(value)}, but must be 0 or more.`);
  return value;
}
