// Runs the app's rules, hooks and computed inputs, and remembers which one an error came from.
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { traced, type SpanDetails } from '../backend/tracing.js';
import { placedFailures } from '../query/validation.js';
import type { Call } from './call.js';
import type { Callback } from './settings.js';

const places = new WeakMap<object, string>();

export function blame<T>(error: T, place: string): T {
  if (typeof error === 'object' && error !== null && !places.has(error)) places.set(error, place);
  return error;
}

/** The option whose function failed, such as `hooks.User.beforeCreate`. */
export function blamedFor(error: unknown): string | undefined {
  return places.get(error as object);
}

const KINDS: Record<string, string> = {
  policies: 'rule',
  fieldPolicies: 'rule',
  computedInputs: 'computed input',
  filters: 'filter',
  operators: 'filter',
};

export function inOperation<T>(
  { name }: Model,
  operation: string,
  work: () => Promise<T>,
): Promise<T> {
  const describe = (): SpanDetails => ({
    name: 'prisma-nestjs operation',
    attributes: { 'prisma_nestjs.model': name, 'prisma_nestjs.operation': operation },
  });
  return traced(describe, work);
}

export async function runCallback({ place, run }: Callback, event: object): Promise<unknown> {
  try {
    return await traced(
      () => ({
        name: `prisma-nestjs ${KINDS[place.split('.')[0]!] ?? 'hook'}`,
        attributes: { 'prisma_nestjs.option': place },
      }),
      () => run(event) as Promise<unknown>,
    );
  } catch (error) {
    throw blame(error, place);
  }
}

/** `path` leads to the data that the hook is about, for an error that names its fields. */
export async function runHook(
  { caller, backend }: Call,
  model: Model,
  hook: Callback,
  details: PlainObject,
  path = 'data',
): Promise<unknown> {
  try {
    return await runCallback(hook, {
      model: model.name,
      context: caller.context,
      prisma: backend.client,
      ...details,
    });
  } catch (error) {
    throw placedFailures(error, model, path);
  }
}
