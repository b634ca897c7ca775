import type { GraphQLSchema } from 'graphql';
import { SetupError, type ServedApi } from '../../../runtime/src/facade.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { describeSchema } from '../description/describe-schema.js';
import type { PanelDescription } from '../description/panel.js';
import type { PrismaAdminOptions } from '../options.js';
import { modelFacts, servedModels } from './model-facts.js';
import { keyOnly, presentModel } from './present-model.js';

export function describePanel(
  { handlers, maxTakeOf, options: driver }: ServedApi,
  options: PrismaAdminOptions,
): PanelDescription {
  const served = servedModels(handlers);
  const facts = [...served].map(([model, operations]) => modelFacts(model, operations));
  const models = new Map([...served.keys()].map((model) => [model.graphqlName, model]));
  const described = describeSchema(driver.schema as GraphQLSchema, facts).map((resource) => ({
    resource,
    model: models.get(resource.name)!,
  }));

  const { include, exclude = [], order = [], models: own = {} } = options;
  const names = described.map(({ model }) => model.name);
  for (const [option, given = []] of Object.entries({
    include,
    exclude,
    order,
    models: Object.keys(own),
  })) {
    const unknown = given.find((name) => !names.includes(name));
    if (unknown === undefined) continue;
    throw new SetupError(
      `The option ${option} of PrismaAdminModule names "${unknown}", which is no model of the API. ${suggestion(unknown, names)}`,
    );
  }

  const presented = described.map(({ resource, model }) => ({
    name: model.name,
    isShown: (include?.includes(model.name) ?? true) && !exclude.includes(model.name),
    resource: presentModel(resource, model, Object.hasOwn(own, model.name) ? own[model.name] : {}),
  }));
  const shown = presented.filter(({ isShown }) => isShown);
  if (!shown.some(({ resource }) => resource.operations.findMany)) {
    throw new SetupError(
      'PrismaAdminModule has no model to list. Register the findMany action of at least one, ' +
        'as the generated array `resolvers` does.',
    );
  }
  const targets = new Set(
    shown.flatMap(({ resource }) =>
      resource.fields.flatMap((field) => (field.kind === 'relation' ? field.target : [])),
    ),
  );
  const place = (name: string): number =>
    order.includes(name) ? order.indexOf(name) : order.length;
  const maxTakes = [...served.keys()].map(({ schema }) => maxTakeOf(schema));
  return {
    resources: presented
      .filter(({ isShown, resource }) => isShown || targets.has(resource.name))
      .sort(
        (a, b) =>
          place(a.name) - place(b.name) || a.resource.label.localeCompare(b.resource.label, 'en'),
      )
      .map(({ isShown, resource }) => (isShown ? resource : keyOnly(resource))),
    links: options.links ?? [],
    maxTake: Math.min(...maxTakes, Number.MAX_SAFE_INTEGER),
  };
}
