// The options `filters` and `operators`, which give the meaning of what the Prisma schema declares.
import type { Model } from '../../../../schema/src/model.js';
import { suggestion } from '../../../../schema/src/suggestion.js';
import type { Meaning, Settings } from '../../engine/settings.js';
import { SetupError } from '../../query/setup-error.js';
import type { PrismaGraphQLOptions } from './module-options.js';
import { entriesOf, modelsNamed } from './option-entries.js';

export function readMeanings(options: PrismaGraphQLOptions, models: Model[]): Map<string, Meaning> {
  const meanings = new Map<string, Meaning>();
  const add = (place: string, given: unknown, declared: string[], how: string): void => {
    for (const [name, meaning] of entriesOf(given, place)) {
      if (!declared.includes(name))
        throw new SetupError(
          `${place} has "${name}", which the Prisma schema does not declare. ${how} ${suggestion(name, declared)}`,
        );
      if (typeof meaning !== 'function')
        throw new SetupError(`${place}.${name} must be a function: (value, context) => filter.`);
      meanings.set(`${place}.${name}`, meaning as Meaning);
    }
  };
  const operators = [...new Set(models.flatMap(({ schema }) => schema.operators))];
  add(
    'operators',
    options.operators ?? {},
    operators,
    "List it in the generator's option operators.",
  );
  for (const [name, filters] of entriesOf(options.filters ?? {}, 'filters')) {
    const declared = modelsNamed(models, name, 'filters').flatMap((model) => model.filters);
    add(`filters.${name}`, filters, declared, 'Declare it with @@NestJS.filter.');
  }
  return meanings;
}

export function requireMeanings(
  { name: model, filters, schema }: Model,
  { meanings }: Settings,
): void {
  const filter = filters.find((name) => !meanings.has(`filters.${model}.${name}`));
  if (filter !== undefined) {
    throw new SetupError(
      `${model} has @@NestJS.filter("${filter}"), but nothing gives its meaning. Pass PrismaGraphQLModule ` +
        `filters: { ${model}: { ${filter}: (value, context) => ({ ... }) } }.`,
    );
  }
  const operator = schema.operators.find((name) => !meanings.has(`operators.${name}`));
  if (operator !== undefined) {
    throw new SetupError(
      `The generator's option operators lists "${operator}", but nothing gives its meaning. Pass ` +
        `PrismaGraphQLModule operators: { ${operator}: (value, context) => ({ ... }) }.`,
    );
  }
}
