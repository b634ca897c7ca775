// Tells a file's format from its name, and else from its text.
import { layoutOf } from '../../../input/src/csv/layout.js';
import { InputError } from '../../../input/src/input-error.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { FORMATS, type Format } from './formats.js';
import type { InputFile } from './input-file.js';
import type { Source } from './source.js';

const DOCUMENT = /^(openapi|swagger|\$schema):/m;
const TYPESCRIPT =
  /^[ \t]*(export\s+(interface|type)\s|type\s+\w+\s*=|interface\s+\w[^{]{0,500}\{[^}]*;)/m;
const GRAPHQL = /^[ \t]*type\s+\w[^={]{0,500}\{/m;

/** The formats that are read in parts, and so must be told from a file's start. */
export function detectStream(file: InputFile): 'csv' | 'jsonl' | undefined {
  const { path, reading } = file;
  if (/\.prisma$/i.test(path)) throw new InputError(`${path} is a Prisma schema already.`);
  if (/\.(ya?ml|graphqls?|gql|[cm]?tsx?)$/i.test(path)) return undefined;
  const { start } = file;
  if (/\.(csv|tsv|tab|psv)$/i.test(path) && !/^\s*(\[\s*)?\{\s*"/.test(start)) return 'csv';
  // mongoexport calls its lines .json. In one JSON value, no line of a whole object has another after it.
  if (/^\s*\{.*\}[ \t]*\n\s*\{/.test(start)) return 'jsonl';
  if (/\.(jsonl|ndjson)$/i.test(path)) return /^\s*\[\s*\{/.test(start) ? undefined : 'jsonl';
  if (/\.json$/i.test(path) || /^\s*[[{]/.test(start)) return undefined;
  if ([DOCUMENT, TYPESCRIPT, GRAPHQL].some((pattern) => pattern.test(start))) return undefined;
  const { header, rows } = layoutOf(start, reading);
  const width = header?.cells.length ?? 0;
  const fitting = rows.filter(({ cells }) => cells.length === width);
  return width > 1 && 2 * fitting.length > rows.length ? 'csv' : undefined;
}

export function detectWhole(source: Source): Exclude<Format, 'csv' | 'jsonl'> {
  const { path, text } = source;
  if (/\.(graphqls?|gql)$/i.test(path)) return 'graphql';
  if (/\.[cm]?tsx?$/i.test(path)) return 'typescript';
  if (source.isJson || /\.ya?ml$/i.test(path) || DOCUMENT.test(text))
    return detectValue(source.value);
  if (TYPESCRIPT.test(text)) return 'typescript';
  if (GRAPHQL.test(text)) return 'graphql';
  throw new InputError(
    `${path} is in no format that can be told from it. Name one with --from: ${FORMATS.join(', ')}.`,
  );
}

function detectValue(value: unknown): Exclude<Format, 'csv' | 'jsonl'> {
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
  const isNamed = ['name', 'profile', '$schema'].some((key) => typeof value[key] === 'string');
  const isResource = (item: unknown): boolean =>
    isPlainObject(item) &&
    (Array.isArray((item.schema as PlainObject | undefined)?.fields) ||
      (!('id' in item) && isNamed && /\.[ct]sv$/i.test(String(item.path))));
  if (Array.isArray(resources) && resources.some(isResource)) return 'table-schema';
  const isSchema =
    [properties, definitions, $defs].some(isPlainObject) ||
    (Array.isArray(allOf) &&
      allOf.some((part) => isPlainObject(part) && (part.$ref ?? part.properties))) ||
    /json-schema\.org/.test(String($schema));
  return isSchema ? 'json-schema' : 'json';
}
