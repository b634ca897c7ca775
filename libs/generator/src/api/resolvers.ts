import { actionOf, type Operation } from '../../../schema/src/actions.js';
import { shown, type AnnotatedRelation } from '../annotations/annotated-schema.js';
import { upperFirst } from '../naming/letter-case.js';
import type { NamedModel } from '../naming/name-entities.js';
import type { OperationNames } from '../naming/name-operations.js';
import { COMPAT_VOCABULARY, OWN_VOCABULARY, type Vocabulary } from '../naming/vocabulary.js';
import { required, type ApiMethod, type ApiResolver } from './api-model.js';
import type { Catalog } from './catalog.js';
import { extraResolvers, relationAggregates, relationConnections } from './extras.js';
import { annotationsOf, modelType, relationCountsType } from './outputs.js';
import { listArgs, signature, whereArg } from './signatures.js';

export function buildResolvers(
  catalog: Catalog,
  model: NamedModel,
  names: OperationNames,
): ApiResolver[] {
  const common = { owner: model.name, host: modelType(catalog, model) };
  const single = catalog.operations(model).map((operation): ApiResolver => ({
    ...common,
    ...classNames(catalog, model, operation, 'Resolver'),
    role: 'action',
    methods: [actionMethod(catalog, model, operation, names[operation])],
  }));
  const relations = shown(model.relations, 'output').map((relation) =>
    relationMethod(catalog, model, relation),
  );
  const counts: ApiMethod = {
    serves: { kind: 'counts' },
    field: required('_count', relationCountsType(catalog, model)),
  };
  return [
    ...single,
    {
      ...common,
      name: `${model.stem}CrudResolver`,
      role: 'crud',
      methods: single.flatMap((resolver) => resolver.methods),
    },
    {
      ...common,
      name: `${model.stem}RelationsResolver`,
      role: 'relations',
      methods: [
        ...relations,
        ...relationConnections(catalog, model),
        ...relationAggregates(catalog, model),
        counts,
      ],
    },
    ...extraResolvers(catalog, model, names),
  ];
}

function classNames(
  catalog: Catalog,
  model: NamedModel,
  operation: Operation,
  suffix: string,
): { name: string; aliases: string[] } {
  // Our own names stay beside typegraphql-prisma's, and its FindUnique beside our FindOne.
  const other = catalog.settings.compat
    ? OWN_VOCABULARY
    : operation === 'findOne'
      ? COMPAT_VOCABULARY
      : undefined;
  const named = ({ longName }: Vocabulary): string =>
    upperFirst(longName(operation, model.stem)) + suffix;
  const name = named(catalog.vocabulary);
  return {
    name,
    aliases:
      other && actionOf(operation) === operation && named(other) !== name ? [named(other)] : [],
  };
}

function actionMethod(
  catalog: Catalog,
  model: NamedModel,
  operation: Operation,
  name: string,
): ApiMethod {
  const { args, result } = signature(catalog, model, operation);
  return {
    serves: { kind: 'action', operation },
    field: { name, ...result },
    args: catalog.declare(`${model.name}/args/${operation}`, () => ({
      kind: 'args',
      ...classNames(catalog, model, operation, 'Args'),
      owner: model.name,
      fields: args,
    })),
  };
}

function relationMethod(
  catalog: Catalog,
  model: NamedModel,
  relation: AnnotatedRelation,
): ApiMethod {
  const { name, graphqlName, list, nullable } = relation;
  const target = catalog.model(relation.model);
  const argsName = `${model.stem}${upperFirst(catalog.label(relation))}Args`;
  const args = list
    ? listArgs(catalog, target)
    : nullable
      ? [whereArg(catalog, target)]
      : undefined;
  return {
    serves: { kind: 'relation', relation: name },
    field: {
      name: graphqlName,
      type: modelType(catalog, target),
      list,
      optional: nullable,
      nullable,
      ...annotationsOf(relation),
    },
    args: args && catalog.declareFor(model, 'args', argsName, () => args, name),
  };
}
