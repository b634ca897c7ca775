// The app's rules, hooks and computed inputs give filters and data that no door has checked. A
// mistake in one is the app's and not the client's, so it is found here, and told without values.
import type { Column, Field, Model } from '../../../schema/src/model.js';
import { isPlainObject, toArray } from '../../../schema/src/objects.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { SetupError } from './setup-error.js';
import { ARITHMETIC, type Data } from './write.js';

const OPERATORS = new Set([
  ...['equals', 'not', 'in', 'notIn', 'lt', 'lte', 'gt', 'gte', 'isSet'],
  ...['contains', 'startsWith', 'endsWith', 'search', 'mode'],
  ...['has', 'hasEvery', 'hasSome', 'isEmpty'],
]);
const OPERATIONS = ['set', 'unset', 'push', ...ARITHMETIC];
const COMPARISONS = new Set(['equals', 'not', 'in', 'notIn', 'lt', 'lte', 'gt', 'gte']);

/** The primitives that Prisma takes for each type. It may take any object, through `toJSON`. */
const PRIMITIVES: Partial<Record<Column['type'], string[]>> = {
  String: ['string'],
  Enum: ['string'],
  Boolean: ['boolean'],
  Int: ['number', 'bigint'],
  Float: ['number', 'bigint'],
  DateTime: ['string'],
};

export function knownField(model: Model, name: string, place: string): Field {
  const field = model.field(name);
  if (field) return field;
  const names = model.fields.map((item) => item.name);
  throw new SetupError(
    `${place} has "${name}", which is no field of ${model.name}. ${suggestion(name, names)}`,
  );
}

function checkValue(column: Column, value: unknown, place: string): void {
  if (column.list || column.type === 'Json' || column.composite || value === undefined) return;
  const fits =
    value === null
      ? column.nullable
      : typeof value === 'object' ||
        ((PRIMITIVES[column.type]?.includes(typeof value) ?? true) &&
          (column.values?.includes(value as string) ?? true));
  if (fits) return;
  const given = value === null ? 'null' : `a ${typeof value}`;
  throw new SetupError(
    `${place} gives ${column.name} ${given} that its type, ${column.type}, does not take.`,
  );
}

export function checkColumnFilter(column: Column, filter: unknown, place: string): void {
  if (column.type === 'Json' || column.composite) return;
  if (!isPlainObject(filter)) return checkValue(column, filter, place);
  for (const [operator, operand] of Object.entries(filter)) {
    if (!OPERATORS.has(operator)) {
      throw new SetupError(
        `${place} has "${operator}" under ${column.name}, which is no operator. ${suggestion(operator, OPERATORS)}`,
      );
    }
    if (operator === 'not') checkColumnFilter(column, operand, place);
    else if (COMPARISONS.has(operator))
      for (const value of toArray(operand)) checkValue(column, value, place);
  }
}

/** A value to store, or an operation on the column. */
export function checkColumnData(column: Column, data: unknown, place: string): void {
  if (column.type === 'Json' || column.composite) return;
  if (!isPlainObject(data)) return checkValue(column, data, place);
  for (const [operation, operand] of Object.entries(data)) {
    if (!OPERATIONS.includes(operation))
      throw new SetupError(`${place} gives ${column.name} an object that is no operation on it.`);
    if (operation !== 'unset') checkValue(column, operand, place);
  }
}

/** Looks at what a hook has changed of the data that it was given. */
export function checkHookData(model: Model, given: Data, data: Data, place: string): void {
  for (const [name, value] of Object.entries(data)) {
    if (value === undefined || value === given[name]) continue;
    const field = knownField(model, name, place);
    if (field.kind === 'column') checkColumnData(field, value, place);
  }
}
