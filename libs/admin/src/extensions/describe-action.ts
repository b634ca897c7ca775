import {
  getNamedType,
  getNullableType,
  isEnumType,
  isListType,
  isNonNullType,
  isScalarType,
  typeFromAST,
  type GraphQLInputType,
  type GraphQLSchema,
} from 'graphql';
import type { ScalarName } from '../../../schema/src/definition.js';
import type { Action, RecordVariable } from '../description/extensions.js';
import type { PanelColumn, PanelResource } from '../description/panel.js';
import type { ActionOptions } from '../action-options.js';
import { refuseOption } from '../option-checks.js';
import { checkedMutation } from '../presentation/checked-mutation.js';
import { defaultControl, humanize } from '../presentation/defaults.js';

const SCALARS: ScalarName[] = ['Int', 'Float', 'Boolean', 'DateTime', 'BigInt', 'Decimal', 'Bytes'];

export function describeAction(
  schema: GraphQLSchema | undefined,
  resource: PanelResource,
  { label, mutation, confirm = false, bulk = false }: ActionOptions,
  place: string,
): Action<PanelColumn> {
  if (!schema) throw refuseOption(place, 'is a GraphQL mutation, and the service has no GraphQL.');
  if (!resource.key) throw refuseOption(place, `is for ${resource.name}, which has no id.`);
  const { variableDefinitions = [] } = checkedMutation(schema, `${place}.mutation`, mutation);
  const action: Action<PanelColumn> = { label, mutation, confirm, bulk, records: [], fields: [] };
  for (const { variable, type: written, defaultValue } of variableDefinitions) {
    const [name, type] = [variable.name.value, typeFromAST(schema, written) as GraphQLInputType];
    const filled = recordVariable(resource, name, type);
    if (filled) action.records.push(filled);
    else action.fields.push(formField(name, type, defaultValue !== undefined));
  }
  if (action.records.length === 0) {
    const parts = resource.key.parts.map(({ column }) => `$${column}`);
    throw refuseOption(
      `${place}.mutation`,
      `must name its records with ${parts.length > 1 ? parts.join(' and ') : '$id, $ids'} or $where.`,
    );
  }
  return action;
}

const isList = (type: GraphQLInputType): boolean => isListType(getNullableType(type));

function recordVariable(
  { key, inputs }: PanelResource,
  name: string,
  type: GraphQLInputType,
): RecordVariable | undefined {
  const { parts } = key!;
  if (name === 'where' && getNamedType(type).name === inputs.unique)
    return { name, takes: 'unique' };
  if (name === 'where' && getNamedType(type).name === inputs.where)
    return { name, takes: 'filter' };
  if (parts.length === 1 && name === (isList(type) ? 'ids' : 'id'))
    return { name, takes: name, type: scalarOf(type) };
  const index = parts.findIndex(({ column }) => column === name);
  return index < 0 ? undefined : { name, takes: 'keyPart', index };
}

/** A scalar of the app's own is typed as text, and an input object as JSON. */
function scalarOf(given: GraphQLInputType): ScalarName {
  const type = getNamedType(given);
  if (isEnumType(type)) return 'String';
  if (!isScalarType(type) || /json/i.test(type.name)) return 'Json';
  return SCALARS.find((name) => type.name.replace(/ISO$/, '') === name) ?? 'String';
}

function formField(name: string, type: GraphQLInputType, hasDefault: boolean): PanelColumn {
  const named = getNamedType(type);
  const column: PanelColumn = {
    kind: 'column',
    name,
    source: name,
    label: humanize(name),
    type: isEnumType(named) ? 'Enum' : scalarOf(type),
    values: isEnumType(named) ? named.getValues().map((value) => value.name) : undefined,
    list: isList(type),
    nullable: !isNonNullType(type) && !hasDefault,
    create: isNonNullType(type) && !hasDefault ? 'required' : 'optional',
    update: false,
    readable: !/password|secret/i.test(name),
    hidden: false,
    sortable: false,
    operators: [],
    wrappedIn: [],
  };
  return { ...column, control: defaultControl(column) };
}
