// The parser's way back. Guards and computed inputs are written against the API's arguments, so
// they are shown those, whichever door a request came through.
import type { Action, NestedWrite } from '../../../../schema/src/actions.js';
import type { Model, Relation } from '../../../../schema/src/model.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { CustomCondition } from '../custom-condition.js';
import { LOGICAL_OPERATORS, type Filter } from '../filter.js';
import type { OrderItem } from '../ordering.js';
import type { ReadQuery } from '../read-query.js';
import { asRootWrite, type Data, type Write, type WriteMode } from '../write.js';
import { FLAT_OPERATIONS } from './flat-inputs.js';
import { isJson, JSON_NULLS, OpaqueJson } from './values.js';

/** `mode` tells what the `data` of a write is for. */
export function toApiArguments(
  model: Model,
  args: ReadQuery & Write,
  mode: WriteMode = 'update',
  isUnique = false,
): PlainObject {
  const { where, cursor, having, orderBy, data, create, update } = args;
  const rows = (given: Data | Data[]): unknown =>
    Array.isArray(given)
      ? given.map((row) => spellData(model, row, 'create'))
      : spellData(model, given, mode);
  return {
    ...args,
    ...(where && { where: spellFilter(model, where, isUnique) }),
    ...(cursor && { cursor: spellFilter(model, cursor, true) }),
    ...(having && { having: spellFilter(model, having, false) }),
    ...(orderBy && { orderBy: orderBy.map((item) => spellOrder(model, item)) }),
    ...(data && { data: rows(data) }),
    ...(create && { create: spellData(model, create, 'create') }),
    ...(update && { update: spellData(model, update, 'update') }),
  };
}

export function actionToApiArguments(
  model: Model,
  action: Action,
  args: ReadQuery & Write,
): PlainObject {
  const isUnique = ['findOne', 'update', 'upsert', 'delete'].includes(action);
  return toApiArguments(model, args, action === 'create' ? 'create' : 'update', isUnique);
}

export function nestedToApiArguments(
  { target, list }: Relation,
  write: NestedWrite,
  args: Write,
): PlainObject {
  const namesOne =
    ['connect', 'connectOrCreate'].includes(write) || (list && !write.endsWith('Many'));
  return toApiArguments(target, args, write === 'create' ? 'create' : 'update', namesOne);
}

function mapEntries(
  object: Readonly<PlainObject>,
  map: (name: string, value: unknown) => [string, unknown],
): PlainObject {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => map(name, value)));
}

/** The API has plain null where Prisma has markers. */
function spellValue(value: unknown): unknown {
  if (value instanceof OpaqueJson) return value.parsed;
  return Object.values<unknown>(JSON_NULLS).includes(value) ? null : value;
}

function spellFilter(model: Model, where: Filter, isUnique: boolean): PlainObject {
  return mapEntries(where, (name, value) => {
    if (LOGICAL_OPERATORS.has(name))
      return [name, toArray(value as Filter[]).map((branch) => spellFilter(model, branch, false))];
    if (value instanceof CustomCondition)
      return [model.field(name)?.graphqlName ?? name, value.value];
    const key = isUnique ? model.keys.find((item) => item.name === name) : undefined;
    if (key) {
      const keepsNames = key.columns.length === 1 || model.schema.compat;
      const part = (own: string, item: unknown): [string, unknown] => [
        model.column(own).graphqlName,
        item,
      ];
      return [key.graphqlName, keepsNames ? value : mapEntries(value as Filter, part)];
    }
    const field = model.field(name)!;
    const operators = isPlainObject(value) ? value : { equals: value };
    return [
      field.graphqlName,
      mapEntries(operators, (operator, operand) => [
        operator,
        field.kind === 'relation' && operand
          ? spellFilter(field.target, operand as Filter, false)
          : spellValue(operand),
      ]),
    ];
  });
}

function spellOrder(model: Model, item: OrderItem): PlainObject {
  return mapEntries(item, (name, value) => {
    const field = model.field(name);
    const inner = field?.kind === 'relation' ? spellOrder(field.target, value as OrderItem) : value;
    return [field?.graphqlName ?? name, inner];
  });
}

function spellData(model: Model, data: Data, mode: WriteMode): PlainObject {
  const spelled: PlainObject = {};
  const isFlat = mode === 'create' || model.schema.flatUpdates;
  for (const [name, value] of Object.entries(data)) {
    const field = model.field(name)!;
    const { graphqlName } = field;
    const [operation, operand] = isPlainObject(value) ? (Object.entries(value)[0] ?? []) : [];
    if (field.kind === 'relation') spelled[graphqlName] = spellNested(field, value as Data);
    else if (isJson(field)) spelled[graphqlName] = spellValue(value);
    else if (!isFlat) spelled[graphqlName] = isPlainObject(value) ? value : { set: value };
    else if (FLAT_OPERATIONS.has(`_${operation}`) && mode === 'update')
      spelled[`_${operation}`] = {
        ...(spelled[`_${operation}`] as object),
        [graphqlName]: operand,
      };
    else
      spelled[graphqlName] =
        operation === 'set' && !(field.list && mode === 'create') ? operand : value;
  }
  return spelled;
}

function spellNested(relation: Relation, writes: Data): unknown {
  const all = mapEntries(writes, (name, value) => {
    const write = name as NestedWrite;
    const spell = (item: unknown): unknown => {
      if (item === true) return item;
      const args = asRootWrite(write, item);
      const spelled = nestedToApiArguments(relation, write, args);
      return args === item ? spelled : (spelled.data ?? spelled.where);
    };
    return [name, Array.isArray(value) ? value.map(spell) : spell(value)];
  });
  return Object.keys(all).join() === relation.collapse ? all[relation.collapse] : all;
}
