// `hooks.ts`: a hook for each route, and a form for each model that can be written.
import type { Route } from '../../../../schema/src/rest.js';
import type { RestApi } from '../../api/api-model.js';
import { upperFirst } from '../../naming/letter-case.js';
import type { NamedSchema } from '../../naming/name-entities.js';
import { NamePool } from '../../naming/name-pool.js';
import { quote } from '../syntax.js';

interface Kind {
  /** Its method of `HookMakers` in libs/react. */
  maker: string;
  /** Any one of them gives a model this hook. */
  routes: Route[];
  /** What follows `use`: the first that is free. */
  names: (stem: string, plural: string) => string[];
}

/** Where two hooks want one name, the earlier kind has it. */
const KINDS: Kind[] = [
  {
    maker: 'list',
    routes: ['findMany'],
    // A model with no plural of its own has the query's long name.
    names: (stem, plural) => [...(plural === `FindMany${stem}` ? [] : [plural]), `${stem}List`],
  },
  { maker: 'one', routes: ['findOne'], names: (stem) => [stem, `One${stem}`] },
  ...(['create', 'update', 'delete', 'restore'] as const).map((route) => ({
    maker: route,
    routes: [route],
    names: (stem: string) => [upperFirst(route) + stem, `${upperFirst(route)}One${stem}`],
  })),
  {
    maker: 'form',
    routes: ['create', 'update'],
    names: (stem) => [`${stem}Form`, `FormFor${stem}`],
  },
];

const REFRESH = 'useApiRefresh';

export function printHooks(
  { models }: NamedSchema,
  { definition, plurals }: RestApi,
  from: (module: string) => string,
): string {
  const byName = new Map(models.map((model) => [model.name, model]));
  // Sorted, so that moving a model in the schema renames no hook.
  const groups = definition.resources
    .map(({ model, routes }) => ({ model: byName.get(model)!, routes, lines: [] as string[] }))
    .sort((a, b) => (a.model.stem < b.model.stem ? -1 : 1));
  // The index exports the types beside the hooks.
  const pool = new NamePool([REFRESH, ...definition.types.map(({ name }) => name)]);

  for (const kind of KINDS) {
    for (const { model, routes, lines } of groups) {
      if (!kind.routes.some((route) => routes.includes(route))) continue;
      const wanted = kind.names(upperFirst(model.stem), upperFirst(plurals[model.name]!));
      const name = pool.take(...(wanted.map((own) => `use${own}`) as [string]));
      lines.push(hook(name, `${kind.maker}(${quote(model.typeName)})`));
    }
  }
  return [
    `import { schema, type Models } ${from('models')}\nimport { hooksFor } ${from('runtime/hooks')}`,
    'const api = hooksFor<Models>(schema);',
    hook(REFRESH, 'refresh()'),
    ...groups.map(({ lines }) => lines.join('\n')).filter(Boolean),
  ].join('\n\n');
}

function hook(name: string, call: string): string {
  return `export const ${name} = /* @__PURE__ */ api.${call};`;
}
