import type { DraftEnum } from './draft.js';
import type { Naming } from './name-draft.js';

/** The source's spelling, where it can be kept. Prisma cannot make an enum with an empty value or a quote, though it can use one. */
export function storedValue(item: DraftEnum, value: string, naming: Naming): string {
  return item.stored || /^[^\p{C}'\\]{1,60}$/u.test(value) ? value : naming.valueName(item, value);
}
