import type { RestResource } from '../../../../schema/src/rest.js';
import { isShown, shown, type AnnotatedColumn } from '../../annotations/annotated-schema.js';
import { SURFACES } from '../../annotations/notes.js';
import type { RestApi } from '../../api/api-model.js';
import { upperFirst } from '../../naming/letter-case.js';
import type { NamedModel, NamedSchema } from '../../naming/name-entities.js';
import { NamePool } from '../../naming/name-pool.js';
import { bracket, entries, literal, quote, WIDTH } from '../syntax.js';
import { wireName } from './print-wire-types.js';

/** `models.ts`, which describes each model to the runtime and to the compiler, and `hooks.ts`. */
export function printHooks(
  { models }: NamedSchema,
  { definition, plurals }: RestApi,
  from: (module: string) => string,
): [path: string, text: string][] {
  const types = new Map(definition.types.map((type) => [type.name, type]));
  const byName = new Map(models.map((model) => [model.name, model]));
  const pool = new NamePool();
  const described: Record<string, object> = {};
  const typed: string[] = [];
  const hooks: string[] = [];

  for (const resource of definition.resources) {
    const model = byName.get(resource.model)!;
    const { typeName, stem } = model;
    const relations = shown(model.relations, 'output');
    const key = keyColumns(model, resource);
    const fieldsOf = (type: string | undefined): object =>
      Object.fromEntries(types.get(type!)?.fields!.map((field) => [field.name, field.type]) ?? []);
    described[typeName] = {
      path: resource.path,
      key: key.map(({ graphqlName }) => graphqlName),
      version: model.columns.find(({ notes }) => notes.isVersion)?.graphqlName,
      columns: shown(model.columns, 'output').map(({ graphqlName }) => graphqlName),
      uploads: model.columns
        .filter(({ notes }) => notes.upload)
        .map(({ graphqlName }) => graphqlName),
      create: fieldsOf(resource.create),
      update: fieldsOf(resource.update),
      relations: Object.fromEntries(
        model.relations
          .filter((relation) => SURFACES.some((surface) => isShown(relation, surface)))
          .map((relation) => [
            relation.graphqlName,
            {
              model: byName.get(relation.model)!.typeName,
              owns: relation.fields.length > 0,
              shown: isShown(relation, 'output'),
            },
          ]),
      ),
    };

    const named = (name: string | undefined): string =>
      name ? `types.${wireName(name)}` : 'never';
    const parts = key.map(
      ({ graphqlName }) => `${graphqlName}: ${named(resource.row)}[${quote(graphqlName)}]`,
    );
    const members = entries({
      row: named(resource.row),
      id:
        key.length === 0
          ? 'never'
          : key.length === 1
            ? parts[0]!.replace(/^\w+: /, '')
            : bracket('{', parts, '}'),
      where: named(resource.where),
      orderBy: named(resource.orderBy),
      create: named(resource.create),
      update: named(resource.update),
      relations: bracket(
        '{',
        relations.map((item) => `${item.graphqlName}: ${quote(byName.get(item.model)!.typeName)}`),
        '}',
        16,
      ),
    });
    typed.push(`${typeName}: ${bracket('{', members, '}', WIDTH)}`);

    const { routes } = resource;
    const wanted: [isServed: boolean, name: string, maker: string][] = [
      [routes.includes('findMany'), upperFirst(plurals[model.name]!), 'list'],
      [routes.includes('findOne'), upperFirst(stem), 'one'],
      ...(['create', 'update', 'delete', 'restore'] as const).map(
        (route): [boolean, string, string] => [
          routes.includes(route),
          upperFirst(route) + upperFirst(stem),
          route,
        ],
      ),
      [routes.includes('create') || routes.includes('update'), `${upperFirst(stem)}Form`, 'form'],
    ];
    for (const [, name, maker] of wanted.filter(([isServed]) => isServed))
      hooks.push(
        `export const ${pool.take(`use${name}`)} = /* @__PURE__ */ api.${maker}(${quote(typeName)});`,
      );
    hooks.push('');
  }

  const schema = literal({ uploadPath: definition.uploadPath, models: described });
  return [
    [
      'models.ts',
      [
        `import type { Schema } ${from('runtime/schema')}\nimport type * as types ${from('types')}`,
        `export type Models = ${bracket('{', typed, '}', WIDTH)};`,
        `export const schema: Schema = ${schema};`,
      ].join('\n\n'),
    ],
    [
      'hooks.ts',
      [
        `import { schema, type Models } ${from('models')}\nimport { hooksFor } ${from('runtime/hooks')}`,
        'const api = hooksFor<Models>(schema);',
        hooks.join('\n').trimEnd(),
      ].join('\n\n'),
    ],
  ];
}

function keyColumns({ keys, columns }: NamedModel, { key }: RestResource): AnnotatedColumn[] {
  const fields = keys.find(({ name }) => name === key)?.fields ?? [];
  return fields.map((field) => columns.find(({ name }) => name === field)!);
}
