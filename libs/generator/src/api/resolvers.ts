import type { Action } from '../../../runtime/src/metadata/actions.js';
import { shown, type AnnotatedRelation } from '../annotations/annotated-schema.js';
import { upperFirst } from '../naming/letter-case.js';
import type { NamedModel } from '../naming/name-entities.js';
import type { OperationNames } from '../naming/name-operations.js';
import { required, type ApiMethod, type ApiResolver } from './api-model.js';
import type { Catalog } from './catalog.js';
import { annotationsOf, modelType, relationCountsType } from './outputs.js';
import { listArgs, signature, whereArg } from './signatures.js';

export function buildResolvers(
  catalog: Catalog,
  model: NamedModel,
  names: OperationNames,
): ApiResolver[] {
  const common = { owner: model.name, host: modelType(catalog, model) };
  const single = catalog.actions(model).map((action): ApiResolver => ({
    ...common,
    ...classNames(model, action, 'Resolver'),
    role: 'action',
    methods: [actionMethod(catalog, model, action, names[action])],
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
      methods: [...relations, counts],
    },
  ];
}

function classNames(
  model: NamedModel,
  action: Action,
  suffix: string,
): { name: string; aliases?: string[] } {
  return {
    name: `${upperFirst(action)}${model.stem}${suffix}`,
    aliases: action === 'findOne' ? [`FindUnique${model.stem}${suffix}`] : undefined,
  };
}

function actionMethod(
  catalog: Catalog,
  model: NamedModel,
  action: Action,
  name: string,
): ApiMethod {
  const { args, result } = signature(catalog, model, action);
  return {
    serves: { kind: 'action', action },
    field: { name, ...result },
    args: catalog.declare(`${model.name}/args/${action}`, () => ({
      kind: 'args',
      ...classNames(model, action, 'Args'),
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
  const argsName = `${model.stem}${upperFirst(graphqlName)}Args`;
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
