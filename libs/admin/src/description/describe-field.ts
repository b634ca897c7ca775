import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  isRequiredArgument,
  isRequiredInputField,
  type GraphQLInputField,
  type GraphQLType,
} from 'graphql';
import { NESTED_WRITES } from '../../../schema/src/actions.js';
import {
  urlFieldDescription,
  type CollapsedWrite,
  type ScalarName,
} from '../../../schema/src/definition.js';
import type { Column, CustomFilter, Field, FieldFacts, Relation } from './description.js';
import { innerFields, inputTypeOf, type AnyField } from './input-types.js';
import { isSelectedWhole, outputOnlyPaths, selectionOf } from './object-values.js';

/** One field of a model, in each of the types that has it. */
export interface Appearances {
  name: string;
  output?: AnyField;
  where?: GraphQLInputField;
  orderBy?: GraphQLInputField;
  create?: GraphQLInputField;
  update?: GraphQLInputField;
  /** The field that would give its URL, were it an upload. */
  url?: AnyField;
  /** The mutation that would begin that upload. */
  ticket?: AnyField;
}

const SCALARS: Record<string, ScalarName> = {
  Int: 'Int',
  Float: 'Float',
  Boolean: 'Boolean',
  String: 'String',
  ID: 'String',
  DateTime: 'DateTime',
  DateTimeISO: 'DateTime',
  BigInt: 'BigInt',
  Decimal: 'Decimal',
  Bytes: 'Bytes',
  Byte: 'Bytes',
};

const isList = (type: GraphQLType): boolean => isListType(getNullableType(type));
const namesIn = (field?: GraphQLInputField): string[] => innerFields(field).map(({ name }) => name);

/** Nothing, for a field that a record cannot hold. */
export function describeField(
  seen: Appearances,
  facts: FieldFacts | undefined,
  isModel: (name: string) => boolean,
): Field | undefined {
  const { name, output, where, orderBy, create, update } = seen;
  if (output?.args.some(isRequiredArgument)) return undefined;
  const base = {
    name,
    source: name,
    description: (output ?? create ?? update)?.description ?? undefined,
    readable: output !== undefined,
    operators: namesIn(where),
    sortable: orderBy !== undefined,
    create: create && (isRequiredInputField(create) ? 'required' : 'optional'),
    update: update !== undefined,
  } as const;

  const outputName = output && getNamedType(output.type).name;
  const target = facts?.relation?.target ?? outputName;
  if (target && isModel(target) && (facts ? facts.relation : (where ?? create ?? update)))
    return describeRelation(base, seen, target, facts);

  const [createSet, set] = [create, update].map((input) => setterIn(input, output, facts));
  const holder = output ?? createSet ?? set ?? create ?? update;
  if (!holder || facts?.relation) return undefined;
  const type = getNamedType(holder.type);
  const isStored = (facts ?? where ?? create ?? update) !== undefined;
  const isObjectValue = isObjectType(type) ? isStored : isInputObjectType(type) && facts?.stored;
  if (!isLeafType(type) && !isObjectValue) return undefined;
  // A filter keeps the stored type where the field has a scalar of the app's own.
  const equals = innerFields(where).find((item) => item.name === 'equals');
  const stored = isLeafType(type) && equals ? getNamedType(equals.type) : type;

  const wrappedIn: Column['wrappedIn'] = [];
  if (createSet) wrappedIn.push('create');
  if (set) wrappedIn.push('update');
  if (namesIn(orderBy).includes('sort')) wrappedIn.push('orderBy');
  return {
    ...base,
    update: base.update && isSelectedWhole(type),
    kind: 'column',
    type: isEnumType(stored) ? 'Enum' : (facts?.stored ?? SCALARS[stored.name] ?? 'Json'),
    values: isEnumType(stored) ? stored.getValues().map((value) => value.name) : undefined,
    list: isList(holder.type),
    nullable:
      facts?.nullable ?? (output ? !isNonNullType(output.type) : base.create !== 'required'),
    validate: facts?.validate,
    isDay: facts?.isDay,
    isTime: facts?.isTime,
    scale: facts?.scale,
    isUpdatedAt: facts?.isUpdatedAt,
    restricted: facts?.restricted,
    selection: isObjectType(type) ? selectionOf(type) : undefined,
    outputOnly: isObjectType(type)
      ? outputOnlyPaths(type, inputTypeOf(set ?? createSet ?? update ?? create))
      : undefined,
    wrappedIn,
    // Only its description tells this field from one of the app's own.
    uploadUrl: seen.url?.description === urlFieldDescription(name) ? seen.url.name : undefined,
    upload: seen.ticket && facts?.upload,
    custom: isStored ? undefined : true,
  };
}

/** The `set` of `{ set }`. A Json type of the app's own may have a field of that name too. */
function setterIn(
  input: GraphQLInputField | undefined,
  output: AnyField | undefined,
  facts: FieldFacts | undefined,
): GraphQLInputField | undefined {
  const set = innerFields(input).find(({ name }) => name === 'set');
  const type = output && getNamedType(output.type);
  const hasOwnSet = type
    ? isObjectType(type) && !isList(output.type) && 'set' in type.getFields()
    : facts?.stored === 'Json' && set && !isList(set.type);
  return hasOwnSet && !namesIn(set).includes('set') ? undefined : set;
}

/** A key of a `where` that takes a value, and not a filter. */
export function describeFilter({ name, type }: GraphQLInputField): CustomFilter | undefined {
  const named = getNamedType(type);
  return isLeafType(named)
    ? { name, type: SCALARS[named.name] ?? 'Json', list: isList(type) }
    : undefined;
}

function collapseOf(input: GraphQLInputField | undefined): CollapsedWrite | undefined {
  if (namesIn(input).every((name) => Object.hasOwn(NESTED_WRITES, name))) return undefined;
  return inputTypeOf(input)!.name.includes('WhereUniqueInput') ? 'connect' : 'create';
}

function describeRelation(
  base: Omit<Relation, 'kind' | 'target' | 'list' | 'nullable' | 'writes'>,
  { output, create, update }: Appearances,
  target: string,
  facts: FieldFacts | undefined,
): Relation {
  const list = facts?.relation?.list ?? isList(output!.type);
  const collapse = facts ? facts.relation!.collapse : collapseOf(create ?? update);
  const writesIn = (input?: GraphQLInputField): string[] =>
    input && collapse ? [collapse] : namesIn(input);
  const disconnect = innerFields(update).find(({ name }) => name === 'disconnect');
  return {
    ...base,
    create: base.create && facts?.relation?.required ? 'required' : base.create,
    kind: 'relation',
    source: `${base.name}_${list ? 'ids' : 'id'}`,
    target,
    list,
    nullable: facts?.nullable ?? !isNonNullType(output!.type),
    back: facts?.relation?.back,
    manyToMany: facts?.relation?.manyToMany,
    writes: { create: writesIn(create), update: writesIn(update) },
    disconnectsByFilter: !list && innerFields(disconnect).length > 0,
    collapse,
  };
}
