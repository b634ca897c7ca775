// The REST API. Its filters and rows are built by the same functions as GraphQL's, so the two cannot differ.
import { ROUTES, type RestResource, type Route } from '../../../../schema/src/rest.js';
import { hasUploads } from '../../annotations/uploads.js';
import { kebabCase, upperFirst } from '../../naming/letter-case.js';
import { nameClasses } from '../../naming/name-classes.js';
import { UPLOAD_EXPORTS } from '../../naming/name-entities.js';
import type { OperationNames } from '../../naming/name-operations.js';
import { NamePool } from '../../naming/name-pool.js';
import type { Settings } from '../../options/settings.js';
import type { Api, ApiController, RestApi } from '../api-model.js';
import { Catalog } from '../catalog.js';
import { whereInput } from '../filter-inputs.js';
import { namingKeys } from '../flat-writes.js';
import { orderByInput } from '../order-inputs.js';
import { modelType, relationCountsType } from '../outputs.js';
import { keepReachable, pruneEmpty } from '../prune.js';
import { createBody, updateBody } from './bodies.js';
import { TypeTable } from './type-table.js';

export function buildRest(
  api: Api,
  names: Map<string, OperationNames>,
  settings: Settings,
): RestApi {
  const { datamodel } = api;
  const catalog = new Catalog(datamodel, settings);
  const models = datamodel.models.filter((model) => !model.hidden && !model.embedded);
  const drafts = models.map((model) => ({
    model,
    row: modelType(catalog, model),
    counts: relationCountsType(catalog, model),
    where: whereInput(catalog, model),
    orderBy: orderByInput(catalog, model),
    create: catalog.actions(model).includes('create') ? createBody(catalog, model) : undefined,
    update: catalog.actions(model).includes('update') ? updateBody(catalog, model) : undefined,
  }));
  const roots = drafts.flatMap(({ model: _model, ...types }) =>
    Object.values(types).flatMap((type) => type ?? []),
  );
  const kept = keepReachable(pruneEmpty(catalog.build(), []).types, [], roots);
  const table = new TypeTable(nameClasses({ datamodel, types: kept, resolvers: [] }).types);

  const paths = new NamePool();
  const resources = drafts.map(
    ({ model, row, counts, where, orderBy, create, update }): RestResource => {
      table.addRelations(row, model, counts, (name) => modelType(catalog, catalog.model(name)));
      for (const type of [create, update]) table.addRules(type, model);
      const types = {
        where: table.nameOf(where),
        orderBy: table.nameOf(orderBy),
        create: table.nameOf(create),
        update: table.nameOf(update),
      };
      const key = namingKeys(model)[0]?.name;
      const operations = catalog.operations(model);
      const isServed = (route: Route): boolean =>
        operations.includes(route) &&
        (route === 'findMany' || route === 'create' || key !== undefined) &&
        ((route !== 'create' && route !== 'update') || types[route] !== undefined);
      return {
        model: model.name,
        path: paths.take(kebabCase(names.get(model.name)!.findMany)),
        routes: ROUTES.filter(isServed),
        counts: operations.includes('count'),
        key,
        row: table.nameOf(row)!,
        ...types,
      };
    },
  );

  return {
    definition: {
      types: table.types(),
      resources,
      uploadPath: hasUploads(datamodel) ? paths.take('uploads', 'upload-tickets') : undefined,
    },
    controllers: nameControllers(api, catalog, resources),
    plurals: Object.fromEntries(models.map(({ name }) => [name, names.get(name)!.findMany])),
  };
}

function nameControllers(api: Api, catalog: Catalog, resources: RestResource[]): ApiController[] {
  const pool = new NamePool([
    ...UPLOAD_EXPORTS,
    ...[...api.types, ...api.resolvers].flatMap(({ name, aliases = [] }) => [name, ...aliases]),
  ]);
  const served = resources.filter(({ routes }) => routes.length > 0);
  const named = (owner: string, prefix: string): string =>
    pool.take(`${prefix}${catalog.model(owner).stem}Controller`);
  return [
    ...served.map(({ model: owner, routes }) => ({
      name: named(owner, ''),
      owner,
      isWhole: true,
      routes,
    })),
    ...served.flatMap(({ model: owner, routes }) =>
      routes.map((route) => ({
        name: named(owner, upperFirst(route)),
        owner,
        isWhole: false,
        routes: [route],
      })),
    ),
  ];
}
