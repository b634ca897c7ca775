import {
  getNamedType,
  getNullableType,
  isEnumType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  isRequiredArgument,
  isRequiredInputField,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLType,
} from 'graphql';
import type { Column, Field, FieldFacts, Relation } from './description.js';
import { innerFields, type AnyField } from './input-types.js';

/** One field of a model, in each of the types that has it. */
export interface Appearances {
  name: string;
  output?: AnyField;
  where?: GraphQLInputField;
  orderBy?: GraphQLInputField;
  create?: GraphQLInputField;
  update?: GraphQLInputField;
}

const SCALARS: Record<string, Column['type']> = {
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
  if (target && isModel(target) && (where ?? create ?? update ?? facts))
    return describeRelation(base, seen, target, facts);

  const set = innerFields(update).find((item) => item.name === 'set');
  const createSet = innerFields(create).find((item) => item.name === 'set');
  const holder = output ?? createSet ?? set ?? create ?? update;
  if (!holder || facts?.relation) return undefined;
  const type = getNamedType(holder.type);
  const isStored = (facts ?? where ?? create ?? update) !== undefined;
  if (!isLeafType(type) && !(isObjectType(type) && isStored)) return undefined;

  const wrappedIn: Column['wrappedIn'] = [];
  if (createSet) wrappedIn.push('create');
  if (set) wrappedIn.push('update');
  if (namesIn(orderBy).includes('sort')) wrappedIn.push('orderBy');
  return {
    ...base,
    kind: 'column',
    type: isEnumType(type) ? 'Enum' : (SCALARS[type.name] ?? 'Json'),
    values: isEnumType(type) ? type.getValues().map((value) => value.name) : undefined,
    list: isList(holder.type),
    nullable:
      facts?.nullable ?? (output ? !isNonNullType(output.type) : base.create !== 'required'),
    validate: facts?.validate,
    isDay: facts?.isDay,
    selection: isLeafType(type) ? undefined : selectionOf(type),
    wrappedIn,
    custom: isStored ? undefined : true,
  };
}

function describeRelation(
  base: Omit<Relation, 'kind' | 'target' | 'list' | 'nullable' | 'writes'>,
  { output, create, update }: Appearances,
  target: string,
  facts: FieldFacts | undefined,
): Relation {
  const list = facts?.relation?.list ?? isList(output!.type);
  const disconnect = innerFields(update).find(({ name }) => name === 'disconnect');
  return {
    ...base,
    kind: 'relation',
    source: `${base.name}_${list ? 'ids' : 'id'}`,
    target,
    list,
    nullable: facts?.nullable ?? !isNonNullType(output!.type),
    back: facts?.relation?.back,
    manyToMany: facts?.relation?.manyToMany,
    writes: { create: namesIn(create), update: namesIn(update) },
    disconnectsByFilter: !list && innerFields(disconnect).length > 0,
  };
}

/** A composite type may contain itself. That branch ends where it would begin again. */
function selectionOf(type: GraphQLNamedType, within: GraphQLNamedType[] = []): string {
  if (!isObjectType(type)) return '';
  const fields = Object.values(type.getFields())
    .map(({ name, type: inner }) => ({ name, inner: getNamedType(inner) }))
    .filter(({ inner }) => inner !== type && !within.includes(inner));
  return `{ ${fields.map(({ name, inner }) => `${name} ${selectionOf(inner, [...within, type])}`).join(' ')} }`;
}
