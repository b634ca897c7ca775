import { suggestion } from '../../../../schema/src/suggestion.js';
import { SetupError } from '../../query/setup-error.js';

export type Check = [accepts: (value: unknown) => boolean, expected: string];

export const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

export const BOOLEAN: Check = [(value) => typeof value === 'boolean', 'true or false'];
export const LIST: Check = [Array.isArray, 'an array'];
export const BY_MODEL: Check = [
  (value) => isObject(value) && !Array.isArray(value),
  'an object, keyed by model',
];

/** Refuses an option that is unknown, of the wrong kind, or required and missing. */
export function checkAll(
  owner: string,
  options: unknown,
  checks: Record<string, Check>,
  required?: string,
): void {
  const given = { ...(required && { [required]: undefined }), ...(options as object) };
  for (const [name, value] of Object.entries<unknown>(given)) {
    if (!Object.hasOwn(checks, name)) {
      throw new SetupError(
        `${owner} has no option "${name}" here. ${suggestion(name, Object.keys(checks))}`,
      );
    }
    const [accepts, expected] = checks[name]!;
    if ((value !== undefined || name === required) && !accepts(value)) {
      const found =
        isObject(value) || isFunction(value)
          ? ''
          : `, but is ${typeof value === 'string' ? `"${value}"` : String(value)}`;
      throw new SetupError(`The option ${name} of ${owner} must be ${expected}${found}.`);
    }
  }
}
