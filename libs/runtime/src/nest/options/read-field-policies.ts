// The option `fieldPolicies`. A rule that could not hold everywhere stops the start.
import type { Field, Model } from '../../../../schema/src/model.js';
import { FIELD_RULE_NAMES, type FieldRuleName, type Settings } from '../../engine/settings.js';
import { keyColumns } from '../../query/keys.js';
import { SetupError } from '../../query/setup-error.js';
import { checkPolicy, entriesOf, unknownKey } from './option-entries.js';

type FieldRules = Partial<Record<FieldRuleName, unknown>>;

export function readFieldRules(model: Model, given: unknown): Map<Field, FieldRules> {
  const all = new Map<Field, FieldRules>();
  for (const [name, rules] of entriesOf(given, `fieldPolicies.${model.name}`)) {
    const field = model.field(name);
    if (!field)
      throw unknownKey(
        `fieldPolicies.${model.name}`,
        name,
        model.fields.map((item) => item.name),
      );
    const place = `fieldPolicies.${model.name}.${name}`;
    checkPolicy(rules, place, FIELD_RULE_NAMES);
    const { read, create, update } = rules as FieldRules;
    const problem =
      model.identity.length === 0
        ? `needs a model with an id or a required unique field, which ${model.name} lacks.`
        : (read !== undefined && whyNotRead(model, field)) ||
          ((create ?? update) !== undefined && whyNotWritten(model, field));
    if (problem) throw new SetupError(`${place} ${problem}`);
    all.set(field, { read, create, update });
  }
  return all;
}

function whyNotRead(model: Model, field: Field): string | undefined {
  if (field.kind === 'relation')
    return `has a read rule, but is a relation. Give ${field.target.name} a policy, or put a guard on the relation.`;
  if (keyColumns(model).includes(field))
    return 'has a read rule, but rows are told apart or related by it, so it would show through. Give the row a policy, or hide the field.';
  if (field === model.version || field === model.softDelete)
    return 'has a read rule, but what writes and lists do shows its value. Take the rule away.';
  return field.nullable || field.restricted || field.hidden
    ? undefined
    : 'has a read rule, but is required, so it cannot be null. Put /// @NestJS.restricted above it in the Prisma schema.';
}

function whyNotWritten(model: Model, field: Field): string | undefined {
  if (field === model.version || field === model.softDelete)
    return "has a write rule, but no caller sets it. Use the model's update, delete and restore rules.";
  if (field.kind === 'column')
    return (
      field.derived && 'has a write rule, but is derived, and never written. Take the rule away.'
    );
  return field.join && !field.holdsKey
    ? `has a write rule, but its key is in ${field.target.name}. Put the rule on ${field.target.name}.${field.back.name}.`
    : undefined;
}

export function requireReadRules(model: Model, settings: Settings): void {
  const open = model.columns.find(
    (column) => column.restricted && !settings.ruledColumns(model)?.includes(column),
  );
  if (!open) return;
  throw new SetupError(
    `${model.name}.${open.name} is restricted, but has no read rule. Pass PrismaGraphQLModule ` +
      `fieldPolicies: { ${model.name}: { ${open.name}: { read: (context) => ... } } }.`,
  );
}
