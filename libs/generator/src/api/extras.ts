// The resolvers and types that the `extras` option adds.
import { EVENTS } from '../../../schema/src/actions.js';
import { isShown, shown, type AnnotatedColumn } from '../annotations/annotated-schema.js';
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
import { annotationsOf, entityKeys, modelType } from './outputs.js';
import { SEARCH, whereArg } from './signatures.js';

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
        { serves: { kind: 'connection' }, field, args: connectionArgs(catalog, model) },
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
  const taken = new Set(
    [...model.columns, ...model.relations].map(({ graphqlName }) => graphqlName),
  );
  return shown(model.relations, 'output').flatMap((relation) => {
    const target = catalog.model(relation.model);
    if (!relation.list || !hasCursorKey(target)) return [];
    const wanted = `${relation.graphqlName}Connection`;
    return {
      serves: { kind: 'connection', relation: relation.name },
      field: {
        ...required(taken.has(wanted) ? `${wanted}_2` : wanted, connectionType(catalog, target)),
        ...annotationsOf(relation),
      },
      args: connectionArgs(catalog, target),
    };
  });
}

/** A cursor shows its values, and needs them to have an order. */
function hasCursorKey({ keys, columns }: NamedModel): boolean {
  const fits = (column: AnnotatedColumn): boolean =>
    isShown(column, 'output') &&
    !column.nullable &&
    !column.list &&
    column.type.kind !== 'composite' &&
    !['Json', 'Bytes'].includes(column.type.name);
  return keys.some(({ fields }) => columns.filter(({ name }) => fields.includes(name)).every(fits));
}

function connectionArgs(catalog: Catalog, model: NamedModel): TypeRef {
  const pair = (size: string, cursor: string): ApiField[] => [
    optional(size, scalar('Int')),
    optional(cursor, scalar('String')),
  ];
  return catalog.declareFor(model, 'args', `${upperFirst(model.stem)}ConnectionArgs`, () => [
    ...pair('first', 'after'),
    ...pair('last', 'before'),
    whereArg(catalog, model),
    optional('orderBy', orderByInput(catalog, model), true),
    SEARCH,
  ]);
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
