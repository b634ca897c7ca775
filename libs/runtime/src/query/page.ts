import type { Filter } from './filter.js';
import { badInput } from './request-error.js';

/** Which of the ordered rows to give. With no `take`, all of them; a negative one counts from the end. */
export interface Page {
  readonly cursor?: Filter;
  readonly take?: number;
  readonly skip?: number;
}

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
  if (!Number.isInteger(value) || (value as number) < 0)
    throw badInput(path, `is ${String(value)}, but must be 0 or more.`);
  return value as number;
}
