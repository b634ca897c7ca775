import type { DraftEnum } from './draft.js';
import type { Naming } from './name-draft.js';

/** The source's spelling, where it can be kept. A database's enum has no empty value, and Prisma does not escape a quote in one. */
export function storedValue(item: DraftEnum, value: string, naming: Naming): string {
  return /^[^\p{C}'\\]{1,60}$/u.test(value) ? value : naming.valueName(item, value);
}
