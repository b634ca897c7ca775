import { skip } from '@prisma/client/runtime/client';
import type { Field, Model } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { badInput } from '../request-error.js';

/** How a door's arguments are written. One parser gives the engine the same data from each. */
export interface Spelling {
  /** The API's names and conventions, or those of Prisma's client. */
  readonly names: 'api' | 'prisma';
  /** The simple grammar has flat data of its own, whatever the options say. */
  readonly isSimple?: boolean;
  /** With it, a list has a default page, and a largest one. */
  readonly maxTake?: number;
  /** What is wrong with a DateTime that the door's own parser let through. */
  readonly dateProblem?: (value: unknown) => string | undefined;
}

export const PRISMA_SPELLING: Spelling = { names: 'prisma' };

/** Whether `flatUpdates`, `foreignKeyInputs` and `collapseTo` apply. */
export function followsOptions({ names, isSimple }: Spelling): boolean {
  return names === 'api' && !isSimple;
}

export function nameOf({ names }: Spelling, item: { name: string; graphqlName: string }): string {
  return names === 'api' ? item.graphqlName : item.name;
}

export function fieldNamed(spelling: Spelling, model: Model, name: string, path: string): Field {
  const field = spelling.names === 'api' ? model.graphqlField(name) : model.field(name);
  if (!field) throw badInput(path, `is not a field of ${nameOf(spelling, model)}.`);
  return field;
}

/** The properties that were sent. A class instance may hold undefined for the others. */
export function sent(input: unknown, path: string): [string, unknown][] {
  if (input === null) throw badInput(path, 'cannot be null. Leave it out instead.');
  if (typeof input !== 'object' || Array.isArray(input)) throw badInput(path, 'must be an object.');
  return Object.entries(input).filter(([, value]) => value !== undefined && value !== skip);
}

/** Visits a list, or a single item as a list of one. */
export function each<T>(
  input: unknown,
  path: string,
  visit: (item: unknown, path: string) => T,
): T[] {
  if (!Array.isArray(input)) return [visit(input, path)];
  return toArray<unknown>(input).map((item, index) => visit(item, `${path}[${index}]`));
}
