import type { GraphQLSchema } from 'graphql';
import type { PanelResource } from '../description/panel.js';
import type { ModelOptions } from '../model-options.js';
import type { ModelNames } from '../presentation/present-model.js';
import { describeAction } from './describe-action.js';
import type { ModuleFiles } from './module-files.js';

export interface Extending {
  /** None, for a service that has no GraphQL. */
  schema: GraphQLSchema | undefined;
  modules: ModuleFiles;
}

/** Adds the user's own actions and controls. */
export function extendModel(
  resource: PanelResource,
  model: ModelNames,
  { actions, fields: own = {} }: ModelOptions,
  { schema, modules }: Extending,
): PanelResource {
  const place = `models.${model.name}`;
  return {
    ...resource,
    actions: actions?.map((action, index) =>
      describeAction(schema, resource, action, `${place}.actions[${index}]`),
    ),
    fields: resource.fields.map((field) => {
      const name = model.graphqlField(field.name)?.name ?? field.name;
      const file = Object.hasOwn(own, name) && own[name]!.module;
      return file
        ? { ...field, module: modules.add(file, `${place}.fields.${name}.module`) }
        : field;
    }),
  };
}
