// Gives the app's own filters and operators their meaning. What they come to is then the caller's
// own filter, and meets the same guards and rules.
import type { Model } from '../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { hasUndefined } from '../query/arguments/empty-branch.js';
import { PRISMA_SPELLING } from '../query/arguments/spelling.js';
import { parseWhere } from '../query/arguments/where.js';
import {
  customConditionsIn,
  withConditionsReplaced,
  type CustomCondition,
} from '../query/custom-condition.js';
import { matchAll, matchNone, MODIFIERS, narrow, nestable, type Filter } from '../query/filter.js';
import { RequestError } from '../query/request-error.js';
import { SetupError } from '../query/setup-error.js';
import type { Call } from './call.js';
import { runCallback } from './callbacks.js';

/** A meaning may use other custom filters, but not without end. */
const MAX_NESTING = 8;

/** The same object, if it has none of them. */
export async function withMeanings<Args extends object>(
  call: Call,
  { schema }: Model,
  args: Args,
): Promise<Args> {
  let current = args;
  for (let depth = 0; ; depth++) {
    const conditions = customConditionsIn(current);
    if (conditions.length === 0) return current;
    if (depth === MAX_NESTING)
      throw new SetupError(
        `The filter "${conditions[0]!.name}" is made of itself, so it has no meaning.`,
      );
    const meanings = new Map<CustomCondition, Filter>();
    for (const condition of conditions)
      meanings.set(condition, await meaningOf(call, schema.model(condition.model), condition));
    current = withConditionsReplaced(current, meanings);
  }
}

async function meaningOf(
  call: Call,
  model: Model,
  { name, value }: CustomCondition,
): Promise<Filter> {
  if (model.filters.includes(name))
    return ask(call, model, `filters.${model.name}.${name}`, value, (where) => where);

  const { operators } = model.schema;
  const given = Object.entries(value as PlainObject);
  const usual = Object.fromEntries(given.filter(([operator]) => !operators.includes(operator)));
  const mode = usual.mode !== undefined && { mode: usual.mode };
  const onColumn = (filter: unknown): unknown => ({
    [name]: isPlainObject(filter) ? { ...mode, ...filter } : filter,
  });
  const parts: Filter[] = Object.keys(usual).some((key) => !MODIFIERS.has(key))
    ? [{ [name]: usual }]
    : [];
  for (const [operator, operand] of given.filter(([own]) => operators.includes(own)))
    parts.push(await ask(call, model, `operators.${operator}`, operand, onColumn));
  return narrow(undefined, ...parts);
}

async function ask(
  { settings, caller }: Call,
  model: Model,
  place: string,
  value: unknown,
  toWhere: (result: unknown) => unknown,
): Promise<Filter> {
  const meaning = settings.meanings.get(place);
  if (!meaning) throw new SetupError(`PrismaGraphQLModule has no ${place}.`);
  const where = toWhere(
    await runCallback({ place, run: () => meaning(value, caller.context) }, {}),
  );
  if (typeof where === 'boolean') return where ? matchAll(model) : matchNone(model);
  if (hasUndefined(where))
    throw new SetupError(
      `${place} gave undefined, or a filter with it, which would match every row.`,
    );
  try {
    return nestable(model, parseWhere(PRISMA_SPELLING, model, where, place));
  } catch (error) {
    // The app's mistake, and not the client's.
    throw error instanceof RequestError ? new SetupError(error.message) : error;
  }
}
