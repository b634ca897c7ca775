import type { GraphQLSchema } from 'graphql';
import type { ServedApi } from '../../../runtime/src/facade.js';
import { describeSchema } from '../description/describe-schema.js';
import type { PanelDescription } from '../description/panel.js';
import type { ModuleFiles } from '../extensions/module-files.js';
import type { PrismaAdminOptions } from '../options.js';
import { describeList } from './describe-list.js';
import { modelFacts, servedModels } from './model-facts.js';
import { presentPanel } from './present-panel.js';

/** For the API that this app generates. */
export function describePanel(
  api: ServedApi,
  options: PrismaAdminOptions,
  modules: ModuleFiles,
): PanelDescription {
  const { handlers, maxTakeOf, options: driver } = api;
  const schema = driver.schema as GraphQLSchema;
  const served = servedModels(handlers);
  const facts = [...served].map(([model, operations]) => modelFacts(model, operations));
  const models = new Map([...served.keys()].map((model) => [model.graphqlName, model]));
  const described = describeSchema(schema, facts).map((resource) => ({
    resource,
    model: models.get(resource.name)!,
  }));
  const maxTakes = [...served.keys()].map((model) => maxTakeOf(model.schema));
  const panel = presentPanel(described, options, { schema, modules });
  return {
    ...panel,
    resources: panel.resources.map((resource, _, all) => {
      const model = models.get(resource.name)!;
      const isReadOnly = options.models?.[model.name]?.readOnly;
      return { ...resource, ...describeList(api, model, resource, all, isReadOnly) };
    }),
    maxTake: Math.min(...maxTakes, Number.MAX_SAFE_INTEGER),
  };
}
