// A property that is not a reference to a model.
import type { Format, ScalarName, Validation } from '../../../../schema/src/definition.js';
import { toArray } from '../../../../schema/src/objects.js';
import type { DraftColumn, DraftEnum } from '../../draft/draft.js';
import { readDirectives } from './directives.js';
import type { Flat } from './flatten.js';
import { spelled, type Schema } from './references.js';

type Note = (story: string) => void;

const TYPES = ['string', 'integer', 'number', 'boolean', 'array', 'object'];
const TEXT_FORMATS: Record<string, ScalarName> = {
  'date-time': 'DateTime',
  date: 'DateTime',
  byte: 'Bytes',
  binary: 'Bytes',
  int64: 'BigInt',
  decimal: 'Decimal',
};
const CHECKED_FORMATS: Record<string, Format> = {
  email: 'email',
  uri: 'url',
  url: 'url',
  uuid: 'uuid',
};
const KNOWN_FORMATS = [
  ...Object.keys(TEXT_FORMATS),
  ...Object.keys(CHECKED_FORMATS),
  'int32',
  'float',
  'double',
  'password',
];

export const SHARED_KEYWORDS =
  '$schema $id $anchor $comment $defs definitions type title description x-graphql-directives'.split(
    ' ',
  );
const KEYWORDS = [
  ...SHARED_KEYWORDS,
  ...`format enum const default items minLength maxLength pattern minimum maximum exclusiveMinimum exclusiveMaximum
    readOnly writeOnly deprecated unique x-unique primaryKey x-primary-key x-foreign-key`.split(
    /\s+/,
  ),
];

export function noteUnused(schema: Schema, used: string[], note: Note): void {
  for (const keyword of Object.keys(schema).filter((name) => !used.includes(name)))
    note(`"${keyword}" has no counterpart in Prisma, and is left out.`);
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** `item` is the schema of a list's items, or else the property's own again. */
export function readColumn(
  name: string,
  own: Flat,
  item: Flat,
  enumOf: (values: string[]) => DraftEnum,
  note: Note,
): DraftColumn {
  const { schema } = own;
  const type = typeOf(item, enumOf, note);
  const column: DraftColumn = {
    name,
    type,
    list: own !== item && type !== 'Json',
    unique: schema.unique === true || schema['x-unique'] === true,
    default: 'default' in schema ? { value: schema.default } : undefined,
    description: textOf(schema.description ?? schema.title),
    validate: validationOf(item.schema, type, note),
    directives: readDirectives(schema['x-graphql-directives'], note),
    hide: schema.readOnly ? ['create', 'update'] : schema.writeOnly ? ['output'] : [],
    deprecation: schema.deprecated ? 'Deprecated.' : undefined,
  };
  if (type !== 'Json')
    for (const flat of new Set([own, item])) noteUnused(flat.schema, KEYWORDS, note);
  return column;
}

function typeOf(
  { schema, remote }: Flat,
  enumOf: (values: string[]) => DraftEnum,
  note: Note,
): DraftColumn['type'] {
  const json = (story: string): 'Json' => (note(`${story}, so it is Json.`), 'Json');
  if (remote) return json(`refers to ${remote}, which is never fetched`);
  if (schema.oneOf ?? schema.anyOf) return json('is a union');

  const choices = (
    Array.isArray(schema.enum)
      ? (schema.enum as unknown[])
      : 'const' in schema
        ? [schema.const]
        : []
  ).filter((value) => value !== null);
  if (choices.length > 0 && choices.every((value) => typeof value === 'string'))
    return enumOf([...new Set(choices)]);
  if (choices.length > 0) note('only text can be an enum, so any value of its type is accepted.');

  const types = new Set(
    toArray(schema.type ?? choices.map((value) => typeof value)).filter((name) => name !== 'null'),
  );
  if (types.has('number')) types.delete('integer');
  const format = textOf(schema.format) ?? '';
  if (format && !KNOWN_FORMATS.includes(format)) note(`the format "${format}" is not checked.`);
  if (types.size > 1) return json('has several types');
  if (types.has('string'))
    return Object.hasOwn(TEXT_FORMATS, format) ? TEXT_FORMATS[format]! : 'String';
  if (types.has('integer'))
    return format === 'int64' || Number(spelled(schema.maximum)) >= 2 ** 31 ? 'BigInt' : 'Int';
  if (types.has('number')) return format === 'decimal' ? 'Decimal' : 'Float';
  if (types.has('boolean')) return 'Boolean';
  const [unknown] = schema.type
    ? [...types].map(spelled).filter((name) => !TYPES.includes(name))
    : [];
  if (unknown !== undefined)
    return json(`has the type "${unknown}", which is none of ${TYPES.join(', ')}`);
  return json(
    (schema.properties ?? schema.items)
      ? 'has a structure that is not checked'
      : 'may hold anything',
  );
}

function validationOf(schema: Schema, type: DraftColumn['type'], note: Note): Validation {
  const bound = (inclusive: unknown, exclusive: unknown, step: number): unknown => {
    // Before draft 6, the exclusive keyword is a flag on the inclusive one.
    const strict = exclusive === true ? inclusive : exclusive;
    if (typeof strict !== 'number') return inclusive;
    if (type === 'Int' || type === 'BigInt')
      return step > 0 ? Math.floor(strict) + 1 : Math.ceil(strict) - 1;
    note('an exclusive bound is checked as an inclusive one.');
    return strict;
  };
  const format = textOf(schema.format) ?? '';
  return {
    minLength: schema.minLength,
    maxLength: schema.maxLength,
    min: bound(schema.minimum, schema.exclusiveMinimum, 1),
    max: bound(schema.maximum, schema.exclusiveMaximum, -1),
    pattern: schema.pattern,
    format: Object.hasOwn(CHECKED_FORMATS, format) ? CHECKED_FORMATS[format] : undefined,
  } as Validation;
}
