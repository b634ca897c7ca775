// Checks the options that are keyed by model against the generated metadata.
import type { Field, Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import {
  HOOK_NAMES,
  RULE_NAMES,
  type Callback,
  type HookName,
  type ModelSettings,
} from '../../engine/settings.js';
import { SetupError } from '../../query/setup-error.js';
import type { PrismaGraphQLOptions } from './module-options.js';
import { checkPolicy, entriesOf, modelsNamed, unknownKey } from './option-entries.js';
import { readFieldRules } from './read-field-policies.js';

export function readModelOptions(
  options: PrismaGraphQLOptions,
  models: Model[],
): Map<Model, ModelSettings> {
  const settings = new Map<Model, ModelSettings>();
  const of = (model: Model): ModelSettings => {
    if (!settings.has(model)) settings.set(model, { computed: [], hooks: {} });
    return settings.get(model)!;
  };
  // What is said of all models comes first, so that what is said of one follows or replaces it.
  const byModel = (option: 'computedInputs' | 'hooks'): [string, Model[], unknown][] =>
    entriesOf(options[option] ?? {}, option)
      .sort(([a], [b]) => Number(b === '*') - Number(a === '*'))
      .map(([name, value]) => [
        `${option}.${name}`,
        name === '*' ? models : modelsNamed(models, name, option, ['*']),
        value,
      ]);

  for (const [name, policy] of entriesOf(options.policies ?? {}, 'policies')) {
    for (const model of modelsNamed(models, name, 'policies')) {
      const names = RULE_NAMES.filter((rule) => rule !== 'restore' || model.softDelete);
      checkPolicy(policy, `policies.${name}`, names);
      of(model).policy = policy as PlainObject;
    }
  }
  for (const [name, fields] of entriesOf(options.fieldPolicies ?? {}, 'fieldPolicies'))
    for (const model of modelsNamed(models, name, 'fieldPolicies'))
      of(model).fieldRules = readFieldRules(model, fields);
  for (const [place, targets, hooks] of byModel('hooks')) {
    for (const [name, hook] of entriesOf(hooks, place)) {
      if (!HOOK_NAMES.includes(name as HookName)) throw unknownKey(place, name, HOOK_NAMES);
      for (const model of targets)
        (of(model).hooks[name as HookName] ??= []).push(callback(hook, `${place}.${name}`));
    }
  }
  for (const [place, targets, inputs] of byModel('computedInputs')) {
    for (const [name, input] of entriesOf(inputs, place)) {
      const having = targets.filter((model) => model.field(name));
      if (having.length === 0)
        throw unknownKey(place, name, [
          ...new Set(targets.flatMap((model) => model.fields.map((field) => field.name))),
        ]);
      for (const model of having) {
        const others = of(model).computed.filter(({ field }) => field.name !== name);
        of(model).computed = [...others, computed(model.field(name)!, input, `${place}.${name}`)];
      }
    }
  }
  return settings;
}

function callback(value: unknown, place: string): Callback {
  if (typeof value !== 'function') throw new SetupError(`${place} must be a function.`);
  return { place, run: value as Callback['run'] };
}

function computed(field: Field, input: unknown, place: string): ModelSettings['computed'][number] {
  if (field.kind === 'relation' && !(field.holdsKey && field.join)) {
    throw new SetupError(
      `${place} is a relation whose key is in ${field.target.name}. Only a column, or a relation that holds its key, can be computed.`,
    );
  }
  if (field.kind === 'column' && field.derived)
    throw new SetupError(`${place} is derived, and is never written.`);
  if (typeof input === 'function') return { field, create: callback(input, place) };
  const modes = entriesOf(input, place).map(([mode, compute]) => {
    if (mode !== 'create' && mode !== 'update') throw unknownKey(place, mode, ['create', 'update']);
    return [mode, callback(compute, `${place}.${mode}`)] as const;
  });
  return { field, ...Object.fromEntries(modes) };
}

/** A field marked `@NestJS.computed` has left the inputs, so something must give its value. */
export function requireComputedInputs(model: Model, { computed: given }: ModelSettings): void {
  const supplied = new Set(
    given.flatMap(({ field }) => (field.kind === 'relation' ? field.join!.local : field)),
  );
  const missing = model.columns.find((column) => column.computed && !supplied.has(column));
  if (!missing) return;
  const { name } =
    model.relations.find(
      ({ holdsKey, join }) =>
        holdsKey && join?.local.every((column) => column.computed) && join.local.includes(missing),
    ) ?? missing;
  throw new SetupError(
    `${model.name}.${name} is computed, but nothing gives its value. Pass PrismaGraphQLModule ` +
      `computedInputs: { ${model.name}: { ${name}: ({ context }) => ... } }.`,
  );
}
