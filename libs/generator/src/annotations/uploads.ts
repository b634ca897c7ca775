// `@NestJS.upload`: its arguments, and the columns that it can stand on.
import { urlFieldName, type UploadRules } from '../../../schema/src/definition.js';
import type { AnnotatedColumn, AnnotatedModel, AnnotatedSchema } from './annotated-schema.js';
import type { AnnotationArguments } from './annotation-arguments.js';

const UNITS: Record<string, number> = { b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 };
const DEFAULT_MAX_SIZE = 10 * UNITS.mb!;
/** The most that S3 takes in one request. */
const LARGEST_FILE = 5 * UNITS.gb!;
/** What a key needs beside the names of its model and its column. */
const KEY_LENGTH = 48;

export function readUpload(args: AnnotationArguments): UploadRules {
  const [size, types] = [args.named('maxSize'), args.named('accept')];
  const [, number, unit = 'b'] =
    /^(\d+(?:\.\d+)?)\s*(?:([kmg])i?)?b?$/i.exec(String(size).trim()) ?? [];
  const factor = UNITS[unit === 'b' ? unit : `${unit.toLowerCase()}b`]!;
  const maxSize = size === undefined ? DEFAULT_MAX_SIZE : Math.floor(Number(number) * factor);
  if (!(maxSize >= 1 && maxSize <= LARGEST_FILE))
    args.fail('needs a maxSize from "1B" to "5GB", in B, KB, MB or GB');

  if (types === undefined) return { maxSize };
  const accept = [types].flat().map((type) => args.text(type).trim().toLowerCase());
  const wrong = accept.find((type) => !/^[a-z]+\/(\*|[a-z\d][\w.+-]*)$/.test(type));
  if (wrong !== undefined || accept.length === 0)
    args.fail(
      `needs media types in accept, such as "image/*"${wrong ? `, and has "${wrong}"` : ''}`,
    );
  return { maxSize, accept };
}

export function hasUploads({ models }: Pick<AnnotatedSchema, 'models'>): boolean {
  return models.some(({ columns }) => columns.some(({ notes }) => notes.upload));
}

export function uploadProblem(model: AnnotatedModel, column: AnnotatedColumn): string | undefined {
  const { name, type, list, notes, length = Infinity } = column;
  if (type.kind !== 'scalar' || type.name !== 'String' || list || model.embedded)
    return `@NestJS.upload needs a String column of a model. Write "${name} String?". For many files, give them a model.`;
  if (!model.actions.includes('update'))
    return '@NestJS.upload is for a model whose rows can be written.';
  const isKey =
    model.keys[0]?.fields.includes(name) ||
    model.relations.some(({ fields }) => fields.includes(name));
  if (isKey) return '@NestJS.upload cannot stand on an id, or on the key of a relation.';
  if (notes.validate ?? notes.scalar)
    return '@NestJS.upload takes a token, so @NestJS.validate and @NestJS.scalar have nothing to check. Remove them.';
  const needed = model.name.length + name.length + KEY_LENGTH;
  if (length < needed || /^(Uuid|Inet|Bit|VarBit|Xml|ObjectId)$/.test(column.native ?? ''))
    return `@NestJS.upload needs a text column that takes ${needed} characters or more.`;
  const url = urlFieldName(column);
  const rival = [...model.columns, ...model.relations].find((field) => field.graphqlName === url);
  return (
    rival &&
    `@NestJS.upload adds the field ${url}, which the model has. Rename ${rival.name} with @NestJS.field.`
  );
}
