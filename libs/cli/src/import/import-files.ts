// From files of any known format to a Prisma schema.
import { InputError } from '../../../input/src/input-error.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { Draft, type Provider } from '../draft/draft.js';
import type { Naming } from '../draft/name-draft.js';
import { printSchema, settle } from '../draft/print-schema.js';
import { FORMATS, type Format, type Reading } from './formats.js';
import { Source } from './source.js';

type Importer = (draft: Draft, sources: Source[]) => void;

/** Each is loaded when it is needed, with its parser. */
const IMPORTERS: Record<Format, () => Promise<Importer>> = {
  json: async () => (await import('./data/import-data.js')).importData,
  'json-schema': async () => (await import('./json-schema/import-json-schema.js')).importJsonSchema,
  openapi: async () => (await import('./json-schema/import-json-schema.js')).importJsonSchema,
  'table-schema': async () => (await import('./import-table-schema.js')).importTableSchema,
  graphql: async () => (await import('./import-graphql.js')).importGraphql,
  typescript: async () => (await import('./typescript/import-typescript.js')).importTypeScript,
};

export interface Imported {
  schema: string;
  draft: Draft;
  naming: Naming;
}

export async function importFiles(
  paths: string[],
  provider: Provider,
  { from, literal }: Reading = {},
): Promise<Imported> {
  const draft = new Draft(literal);
  // The files of one format are read together, since they may refer to each other.
  const groups = new Map<Importer, Source[]>();
  for (const path of new Set(paths)) {
    const source = new Source(path, draft.notes);
    const importer = await IMPORTERS[from ?? detect(source)]();
    groups.set(importer, [...(groups.get(importer) ?? []), source]);
  }
  for (const [importer, sources] of groups) importer(draft, sources);
  if (draft.models.length === 0)
    throw new InputError(
      [`${paths.join(', ')}: nothing here describes a model.`, ...draft.notes.lines].join('\n'),
    );
  const naming = settle(draft, provider);
  return { schema: printSchema(draft, naming, provider), draft, naming };
}

function detect(source: Source): Format {
  const { path, text } = source;
  if (/\.prisma$/i.test(path)) throw new InputError(`${path} is a Prisma schema already.`);
  if (/\.(graphqls?|gql)$/i.test(path)) return 'graphql';
  if (/\.[cm]?tsx?$/i.test(path)) return 'typescript';
  if (source.isJson || /\.ya?ml$/i.test(path) || /^(openapi|swagger|\$schema):/m.test(text))
    return detectValue(source.value);
  if (/^\s*(export\s+(interface|type)\s|type\s+\w+\s*=|interface\s+\w+[^{]*\{[^}]*;)/m.test(text))
    return 'typescript';
  if (/^\s*type\s+\w+[^={]*\{/m.test(text)) return 'graphql';
  throw new InputError(
    `${path} is in no format that can be told from it. Name one with --from: ${FORMATS.join(', ')}.`,
  );
}

function detectValue(value: unknown): Format {
  if (!isPlainObject(value)) return 'json';
  if ([value.openapi, value.swagger].some((version) => /^[23]/.test(String(version))))
    return 'openapi';
  const { fields, resources, properties, definitions, $defs, allOf, $schema } = value;
  // Rows may be called `fields` too, but then they have ids, or other collections beside them.
  const isField = (item: unknown): boolean =>
    isPlainObject(item) && typeof item.name === 'string' && !('id' in item);
  const hasOtherRows = Object.entries(value).some(
    ([key, item]) =>
      !['fields', 'foreignKeys', 'missingValues'].includes(key) &&
      Array.isArray(item) &&
      item.some(isPlainObject),
  );
  if (Array.isArray(fields) && fields.length > 0 && fields.every(isField) && !hasOtherRows)
    return 'table-schema';
  if (
    Array.isArray(resources) &&
    resources.some((item) =>
      Array.isArray(((item as PlainObject | null)?.schema as PlainObject | undefined)?.fields),
    )
  )
    return 'table-schema';
  const isSchema =
    [properties, definitions, $defs].some(isPlainObject) ||
    (Array.isArray(allOf) &&
      allOf.some((part) => isPlainObject(part) && (part.$ref ?? part.properties))) ||
    /json-schema\.org/.test(String($schema));
  return isSchema ? 'json-schema' : 'json';
}
