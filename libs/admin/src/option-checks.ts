import { checkAll, isObject, SetupError, type Check } from '../../runtime/src/facade.js';

export const OWNER = 'PrismaAdminModule';

export const isText = (value: unknown): value is string =>
  typeof value === 'string' && value !== '';

export const TEXT: Check = [isText, 'text'];
export const NAMES: Check = [
  (value) => Array.isArray(value) && value.every(isText),
  'an array of names',
];
export const MODULE: Check = [
  (value) => isText(value) || value instanceof URL,
  'the path or file: URL of an ES module',
];

/** Checks an object inside the options. */
export function checkPart(
  place: string,
  given: unknown,
  checks: Record<string, Check>,
  ...required: string[]
): void {
  if (!isObject(given)) throw new SetupError(`${place} of ${OWNER} must be an object.`);
  for (const name of [undefined, ...required]) checkAll(`${OWNER} (${place})`, given, checks, name);
}

/** For an option that has the right form, and cannot be followed. */
export function refuseOption(place: string, problem: string): SetupError {
  return new SetupError(`${place} of ${OWNER} ${problem}`);
}
