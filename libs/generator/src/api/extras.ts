// The resolvers and types that the `extras` option adds.
import { EVENTS } from '../../../schema/src/actions.js';
import {
  isShown,
  shown,
  type AnnotatedColumn,
  type AnnotatedRelation,
} from '../annotations/annotated-schema.js';
import { upperFirst } from '../naming/letter-case.js';
import type { NamedModel } from '../naming/name-entities.js';
import type { OperationNames } from '../naming/name-operations.js';
import {
  builtIn,
  optional,
  required,
  scalar,
  type ApiField,
  type ApiMethod,
  type ApiResolver,
  type TypeRef,
} from './api-model.js';
import type { Catalog } from './catalog.js';
import { orderByInput } from './order-inputs.js';
import { aggregateType, annotationsOf, entityKeys, modelType } from './outputs.js';
import { deletedArg, SEARCH, whereArg } from './signatures.js';

export function extraResolvers(
  catalog: Catalog,
  model: NamedModel,
  names: OperationNames,
): ApiResolver[] {
  const { extras } = catalog.settings;
  const isListed = catalog.actions(model).includes('findMany');
  const resolver = (kind: string, methods: ApiMethod[]): ApiResolver => ({
    name: `${model.stem}${kind}Resolver`,
    owner: model.name,
    role: 'extra',
    host: modelType(catalog, model),
    methods,
  });
  const resolvers: ApiResolver[] = [];

  if (extras.includes('connections') && isListed && hasCursorKey(model)) {
    const field = required(names.connection, connectionType(catalog, model));
    resolvers.push(
      resolver('Connection', [
        { serves: { kind: 'connection' }, field, args: rootConnectionArgs(catalog, model) },
      ]),
    );
  }
  // A view is never written to.
  if (extras.includes('subscriptions') && isListed && model.actions.includes('delete')) {
    const args = catalog.declareFor(model, 'args', `${model.stem}SubscriptionArgs`, () => [
      whereArg(catalog, model),
    ]);
    const method = (event: (typeof EVENTS)[number]): ApiMethod => ({
      serves: { kind: 'events', event },
      field: required(names[event], modelType(catalog, model)),
      args,
    });
    resolvers.push(resolver('Subscription', EVENTS.map(method)));
  }
  if (entityKeys(catalog, model).length > 0) {
    const field = { ...optional('resolveReference', modelType(catalog, model)), nullable: true };
    resolvers.push(resolver('Reference', [{ serves: { kind: 'reference' }, field }]));
  }
  return resolvers;
}

/** They stand in the Relations resolver, so that a guard on that class covers them. */
export function relationConnections(catalog: Catalog, model: NamedModel): ApiMethod[] {
  if (!catalog.settings.extras.includes('connections')) return [];
  return shown(model.relations, 'output').flatMap((relation) => {
    const target = catalog.model(relation.model);
    if (!relation.list || !hasCursorKey(target)) return [];

    return {
      serves: { kind: 'connection', relation: relation.name },
      field: {
        ...required(besideName(model, relation, 'Connection'), connectionType(catalog, target)),
        ...annotationsOf(relation),
      },
      args: connectionArgs(catalog, target),
    };
  });
}

export function relationAggregates(catalog: Catalog, model: NamedModel): ApiMethod[] {
  if (!catalog.settings.extras.includes('relationAggregates')) return [];
  return shown(model.relations, 'output').flatMap((relation) => {
    const target = catalog.model(relation.model);
    if (!relation.list || !catalog.actions(target).includes('aggregate')) return [];
    return {
      serves: { kind: 'aggregate', relation: relation.name },
      field: {
        ...required(besideName(model, relation, 'Aggregate'), aggregateType(catalog, target)),
        ...annotationsOf(relation),
      },
      args: catalog.declareFor(target, 'args', `${target.stem}RelationAggregateArgs`, () => [
        whereArg(catalog, target),
      ]),
    };
  });
}

/** The name of a field that shows a relation another way. */
function besideName(
  { columns, relations }: NamedModel,
  relation: AnnotatedRelation,
  suffix: string,
): string {
  const wanted = relation.graphqlName + suffix;
  const isTaken = [...columns, ...relations].some(({ graphqlName }) => graphqlName === wanted);
  return isTaken ? `${wanted}_2` : wanted;
}

/** A cursor shows its values, and needs them to have an order. */
function hasCursorKey({ keys, columns }: NamedModel): boolean {
  const fits = (column: AnnotatedColumn): boolean =>
    isShown(column, 'output') &&
    !column.notes.restricted &&
    !column.nullable &&
    !column.list &&
    column.type.kind !== 'composite' &&
    !['Json', 'Bytes'].includes(column.type.name);
  return keys.some(({ fields }) => columns.filter(({ name }) => fields.includes(name)).every(fits));
}

function rootConnectionArgs(catalog: Catalog, model: NamedModel): TypeRef {
  const deleted = deletedArg(catalog, model);
  return connectionArgs(catalog, model, deleted.length > 0 ? 'Root' : '', deleted);
}

function connectionArgs(
  catalog: Catalog,
  model: NamedModel,
  label = '',
  more: ApiField[] = [],
): TypeRef {
  const pair = (size: string, cursor: string): ApiField[] => [
    optional(size, scalar('Int')),
    optional(cursor, scalar('String')),
  ];
  return catalog.declareFor(
    model,
    'args',
    `${upperFirst(model.stem)}${label}ConnectionArgs`,
    () => [
      ...pair('first', 'after'),
      ...pair('last', 'before'),
      whereArg(catalog, model),
      optional('orderBy', orderByInput(catalog, model), true),
      SEARCH,
      ...more,
    ],
  );
}

function connectionType(catalog: Catalog, model: NamedModel): TypeRef {
  const node = modelType(catalog, model);
  const edge = catalog.declareFor(model, 'output', `${model.stem}Edge`, () => [
    required('node', node),
    required('cursor', scalar('String')),
  ]);
  return catalog.declareFor(model, 'output', `${model.stem}Connection`, () => [
    required('edges', edge, true),
    required('nodes', node, true),
    required('pageInfo', builtIn('PageInfo')),
    required('totalCount', scalar('Int')),
  ]);
}
