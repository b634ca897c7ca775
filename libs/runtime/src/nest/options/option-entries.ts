// Walking the options that are keyed by name. A name that matches nothing would be a protection that
// silently does nothing.
import type { Model } from '../../../../schema/src/model.js';
import { suggestion } from '../../../../schema/src/suggestion.js';
import { SetupError } from '../../query/setup-error.js';

export function entriesOf(value: unknown, place: string): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new SetupError(
      `${place} must be an object, but is ${Array.isArray(value) ? 'an array' : typeof value === 'function' ? 'a function' : String(value)}.`,
    );
  }
  return Object.entries(value);
}

export function unknownKey(place: string, key: string, accepted: readonly string[]): SetupError {
  return new SetupError(
    `${place} has "${key}", which matches nothing. ${suggestion(key, accepted)}`,
  );
}

export function modelsNamed(
  models: Model[],
  name: string,
  place: string,
  others: readonly string[] = [],
): Model[] {
  const named = models.filter((model) => model.name === name);
  if (named.length > 0) return named;
  const renamed = models.find((model) => model.graphqlName === name);
  if (renamed)
    throw new SetupError(
      `${place} has "${name}", but takes Prisma's names. Write ${renamed.name}.`,
    );
  throw unknownKey(place, name, [...models.map((model) => model.name), ...others]);
}

export function checkPolicy(policy: unknown, place: string, names: readonly string[]): void {
  for (const [name, rule] of entriesOf(policy, place)) {
    if (!names.includes(name)) throw unknownKey(place, name, names);
    if (!['function', 'boolean', 'undefined'].includes(typeof rule)) {
      throw new SetupError(
        `${place}.${name} must be true, false or a function: (context) => ({ ownerId: context.user.id }).`,
      );
    }
  }
}
