import type { GraphQLSchema } from 'graphql';
import type { ServedApi } from '../../../runtime/src/facade.js';
import { describeSchema } from '../description/describe-schema.js';
import type { PanelDescription } from '../description/panel.js';
import type { ModuleFiles } from '../extensions/module-files.js';
import type { PrismaAdminOptions } from '../options.js';
import { modelFacts, servedModels } from './model-facts.js';
import { presentPanel } from './present-panel.js';

/** For the API that this app generates. */
export function describePanel(
  { handlers, maxTakeOf, options: driver }: ServedApi,
  options: PrismaAdminOptions,
  modules: ModuleFiles,
): PanelDescription {
  const schema = driver.schema as GraphQLSchema;
  const served = servedModels(handlers);
  const facts = [...served].map(([model, operations]) => modelFacts(model, operations));
  const models = new Map([...served.keys()].map((model) => [model.graphqlName, model]));
  const described = describeSchema(schema, facts).map((resource) => ({
    resource,
    model: models.get(resource.name)!,
  }));
  const maxTakes = [...served.keys()].map((model) => maxTakeOf(model.schema));
  return {
    ...presentPanel(described, options, { schema, modules }),
    maxTake: Math.min(...maxTakes, Number.MAX_SAFE_INTEGER),
  };
}
