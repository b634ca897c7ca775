// Lays the options over the described models.
import { SetupError } from '../../../runtime/src/facade.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import type { Resource } from '../description/description.js';
import type { PanelDescription } from '../description/panel.js';
import { extendModel, type Extending } from '../extensions/extend-model.js';
import { refuseOption } from '../option-checks.js';
import type { PrismaAdminOptions } from '../options.js';
import { keyOnly, presentModel, type ModelNames } from './present-model.js';

export interface Described {
  resource: Resource;
  model: ModelNames;
}

export function presentPanel(
  described: Described[],
  options: PrismaAdminOptions,
  extending: Extending,
): PanelDescription {
  const { include, exclude = [], order = [], models = {}, pages = [] } = options;
  const names = described.map(({ model }) => model.name);
  for (const [option, given = []] of Object.entries({
    include,
    exclude,
    order,
    models: Object.keys(models),
  })) {
    const unknown = given.find((name) => !names.includes(name));
    if (unknown === undefined) continue;
    throw new SetupError(
      `The option ${option} of PrismaAdminModule names "${unknown}", which is no model of the API. ${suggestion(unknown, names)}`,
    );
  }

  const presented = described.map(({ resource, model }) => {
    const own = Object.hasOwn(models, model.name) ? models[model.name]! : {};
    return {
      name: model.name,
      isShown: (include?.includes(model.name) ?? true) && !exclude.includes(model.name),
      resource: extendModel(presentModel(resource, model, own), model, own, extending),
    };
  });
  const shown = presented.filter(({ isShown }) => isShown);
  if (!shown.some(({ resource }) => resource.operations.findMany)) {
    throw new SetupError(
      'PrismaAdminModule has no model to list. Register the findMany action of at least one, ' +
        'as the generated array `resolvers` does.',
    );
  }
  for (const [index, { path }] of pages.entries()) {
    const word = path.replace('/', '').toLowerCase();
    const rival = shown.find(({ resource }) => resource.name.toLowerCase() === word);
    if (rival) throw refuseOption(`pages[${index}]`, `has the path of the list of ${rival.name}.`);
  }
  const targets = new Set(
    shown.flatMap(({ resource }) =>
      resource.fields.flatMap((field) => (field.kind === 'relation' ? field.target : [])),
    ),
  );
  const place = (name: string): number =>
    order.includes(name) ? order.indexOf(name) : order.length;
  return {
    resources: presented
      .filter(({ isShown, resource }) => isShown || targets.has(resource.name))
      .sort(
        (a, b) =>
          place(a.name) - place(b.name) || a.resource.label.localeCompare(b.resource.label, 'en'),
      )
      .map(({ isShown, resource }) =>
        isShown ? resource : { ...keyOnly(resource), actions: undefined },
      ),
    links: options.links ?? [],
    labels: Object.fromEntries(
      Object.entries(options.languages ?? {}).map(([code, { labels }]) => [code, labels]),
    ),
    pages: pages.map(({ path, label, module }, index) => ({
      path: path.replace(/^\//, ''),
      label,
      module: extending.modules.add(module, `pages[${index}].module`),
    })),
  };
}
