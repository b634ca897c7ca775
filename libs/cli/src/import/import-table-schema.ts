// Frictionless Table Schema, alone or inside a Data Package.
import { InputError } from '../../../input/src/input-error.js';
import { limitFields } from '../../../input/src/limits.js';
import type { Format, ScalarName, Validation } from '../../../schema/src/definition.js';
import { isPlainObject, toArray, type PlainObject } from '../../../schema/src/objects.js';
import { placeOf, type Draft, type DraftColumn, type DraftModel } from '../draft/draft.js';
import { singular } from '../draft/names.js';
import { importData } from './data/import-data.js';
import type { Table } from './data/table.js';
import { addDeclaredRows } from './data-package/declared-rows.js';
import { packageFile, resourceTable } from './data-package/resource-table.js';
import { declareKeys, type DeclaredKeys } from './declared-keys.js';
import { readDirectives } from './json-schema/directives.js';
import { noteUnused, textOf } from './json-schema/read-column.js';
import { References } from './json-schema/references.js';
import { Source } from './source.js';

const TYPES = new Map<unknown, ScalarName>([
  ['string', 'String'],
  ['integer', 'Int'],
  ['year', 'Int'],
  ['number', 'Float'],
  ['boolean', 'Boolean'],
  ['date', 'DateTime'],
  ['datetime', 'DateTime'],
  ...['object', 'array', 'list', 'any', 'geojson'].map((name) => [name, 'Json'] as const),
]);
const FORMATS = new Map<unknown, Format>([
  ['email', 'email'],
  ['uri', 'url'],
  ['uuid', 'uuid'],
]);

const COMMON = ['name', 'title', 'description', 'x-graphql-directives'];
const TABLE_KEYWORDS = [
  ...COMMON,
  '$schema',
  'fields',
  'primaryKey',
  'uniqueKeys',
  'foreignKeys',
  'missingValues',
];
const FIELD_KEYWORDS = [
  ...COMMON,
  'type',
  'format',
  'constraints',
  'default',
  'decimalChar',
  'groupChar',
  'trueValues',
  'falseValues',
  'delimiter',
];
const CONSTRAINTS = [
  'required',
  'unique',
  'enum',
  'minLength',
  'maxLength',
  'minimum',
  'maximum',
  'pattern',
];

export function importTableSchema(draft: Draft, sources: Source[]): void {
  const declared: DeclaredKeys[] = [];
  const undeclared: Table[] = [];
  const fillings: (() => void)[] = [];
  for (const [source, root] of new References(sources).roots) {
    if (!Array.isArray(root.resources)) {
      const name = textOf(root.name) ?? source.stem.replace(/[-_]?(table[-_]?)?schema$/, '');
      declared.push(readTable(draft, source, name, root));
      continue;
    }
    for (const resource of root.resources.filter(isPlainObject)) {
      const name = textOf(resource.name) ?? `resource ${root.resources.indexOf(resource) + 1}`;
      const schema = schemaOf(draft, source, name, resource.schema);
      const table = draft.literal
        ? undefined
        : resourceTable(source, { ...resource, name }, schema);
      if (schema) {
        const keys = readTable(draft, source, name, {
          description: resource.description,
          ...schema,
        });
        declared.push(keys);
        if (table)
          fillings.push(() =>
            addDeclaredRows(
              draft,
              keys.model,
              schema.fields as PlainObject[],
              table,
              source.file.reading,
            ),
          );
      } else if (table) undeclared.push(table);
      else draft.notes.add(name, 'has no schema in the package itself, and is left out.');
    }
  }
  declareKeys(draft, declared);
  for (const fill of fillings) fill();
  importData(draft, undeclared, sources[0]!.file.reading);
}

/** It is in the package, or in a file beside it. */
function schemaOf(
  draft: Draft,
  source: Source,
  name: string,
  schema: unknown,
): PlainObject | undefined {
  if (typeof schema !== 'string' || draft.literal)
    return isPlainObject(schema) ? schema : undefined;
  const file = packageFile(source, schema, (story) =>
    draft.notes.add(name, `has no schema, since ${story}`),
  );
  return file && [...new References([new Source(file)]).roots.values()][0];
}

function readTable(draft: Draft, { path }: Source, name: string, table: PlainObject): DeclaredKeys {
  if (!Array.isArray(table.fields))
    throw new InputError(`${path}: ${name} has no list of "fields".`);
  limitFields(path, name, table.fields.length);
  const note = (story: string): void => draft.notes.add(model.name, story);
  const model = draft.addModel(singular(name), path, {
    description: textOf(table.description ?? table.title),
  });
  model.directives = readDirectives(table['x-graphql-directives'], note);
  noteUnused(table, TABLE_KEYWORDS, note);
  for (const [index, field] of table.fields.entries()) {
    if (!isPlainObject(field) || typeof field.name !== 'string')
      throw new InputError(`${path}: fields[${index}] has no name.`);
    if (model.columns.some((column) => column.name === field.name))
      throw new InputError(`${path}: fields[${index}] is the second that is called ${field.name}.`);
    model.columns.push(readField(draft, model, field.name, field));
  }
  return { ...table, model };
}

function readField(draft: Draft, model: DraftModel, name: string, field: PlainObject): DraftColumn {
  const note = (story: string): void => draft.notes.add(placeOf(model, { name }), story);
  const constraints = Object(field.constraints) as PlainObject;
  const { required, unique, minLength, maxLength, minimum, maximum, pattern } = constraints;
  noteUnused(field, FIELD_KEYWORDS, note);
  noteUnused(constraints, CONSTRAINTS, note);

  const known = TYPES.get(field.type ?? 'string');
  if (!known) note(`Prisma has no ${String(field.type)}, so it is a String.`);
  const scalar =
    field.format === 'binary'
      ? 'Bytes'
      : known === 'Int' && Number(maximum) >= 2 ** 31
        ? 'BigInt'
        : (known ?? 'String');
  const values = [...new Set(toArray(constraints.enum ?? []))];
  const isEnum =
    scalar === 'String' && values.length > 0 && values.every((value) => typeof value === 'string');
  if (values.length > 0 && !isEnum)
    note('only text can be an enum, so any value of its type is accepted.');
  const bound = (value: unknown): unknown =>
    typeof value === 'string' && value !== '' ? Number(value) : value;
  return {
    name,
    type: isEnum ? { name: `${model.name} ${name}`, values } : scalar,
    optional: required !== true,
    unique: unique === true,
    default: 'default' in field ? { value: field.default } : undefined,
    description: textOf(field.description ?? field.title),
    directives: readDirectives(field['x-graphql-directives'], note),
    validate: {
      minLength,
      maxLength,
      min: bound(minimum),
      max: bound(maximum),
      // Here a pattern is for the whole value.
      pattern:
        typeof pattern === 'string' && !/^\^[^|]*\$$/.test(pattern) ? `^(?:${pattern})$` : pattern,
      format: FORMATS.get(field.format),
    } as Validation,
  };
}
