// The lines of a model. All text from the source is escaped here.
import { misspeltAnnotation } from '../../../generator/src/annotations/near-misses.js';
import { RULES } from '../../../generator/src/annotations/rules.js';
import { parseDate } from './dates.js';
import {
  isEnum,
  type DraftColumn,
  type DraftModel,
  type DraftRelation,
  type RelationEnd,
} from './draft.js';
import type { Naming } from './name-draft.js';
import { constraintName, keyAttribute } from './print-keys.js';

export interface Line {
  /** Its `///` comments. */
  comments: string[];
  /** The name, the type and the attributes. */
  cells: [string, string, string];
}

export const quoted = (text: string): string => JSON.stringify(text);

/** An annotation's own escapes. A line break in a pattern keeps its meaning as `\r` or `\u2028`. */
export function annotationText(text: string): string {
  const escaped = text
    .replace(/[\\"]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replace(
      /[\r\u2028\u2029]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  return `"${escaped}"`;
}

/** A word joiner, which has no width, keeps prose that mentions an annotation from being one. */
export function prose(description: string | undefined): string[] {
  let text = description?.trim().replace(/@(?=nestjs\.|typegraphql\.|hidefield)/gi, '@\u2060');
  if (text && misspeltAnnotation(text, Object.keys(RULES)))
    text = text.replace(/[@＠]|^(?=.)/gm, '$&\u2060');
  return text ? text.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => line.trimEnd()) : [];
}

/** The source's name stays the database's, where a database can have it. */
export function storedName(column: DraftColumn, naming: Naming, model: DraftModel): string {
  const { name, storedAs } = column;
  if (storedAs !== undefined) return storedAs;
  const isRival = (other: DraftColumn): boolean =>
    other !== column &&
    [other.name, naming.of(other)].some((item) => item.toLowerCase() === name.toLowerCase());
  // Prisma's client puts a row in a plain object, under the database's names.
  const fits =
    name !== '__proto__' &&
    /^[^\p{C}"'`\\]*[^\p{C}\s"'`\\]$/u.test(name) &&
    Buffer.byteLength(name) < 64;
  return name !== naming.of(column) && fits && !model.columns.some(isRival)
    ? name
    : naming.of(column);
}

export function columnLine(
  column: DraftColumn,
  model: DraftModel,
  naming: Naming,
  provider: string,
): Line {
  const { type, list, optional, validate = {}, hide = [], directives = [], deprecation } = column;
  const name = naming.of(column);
  const stored = storedName(column, naming, model);
  const rules = Object.entries(validate).map(
    ([rule, value]) =>
      `${rule}: ${typeof value === 'string' ? annotationText(value) : String(value)}`,
  );
  const attributes = [
    keyAttribute(model, column),
    column.default && `@default(${defaultText(column, naming, provider)})`,
    stored !== name && `@map(${quoted(stored)})`,
    column.nativeType,
  ];
  return {
    comments: [
      ...prose(column.description),
      ...(rules.length > 0 ? [`@NestJS.validate(${rules.join(', ')})`] : []),
      ...(column.isUpload ? ['@NestJS.upload(maxSize: "10MB")'] : []),
      ...(hide.length > 0 ? [`@NestJS.hide(${hide.join(', ')})`] : []),
      ...(deprecation ? [`@NestJS.deprecated(${annotationText(deprecation)})`] : []),
      ...directives.map((directive) => `@NestJS.directive(${annotationText(directive)})`),
    ],
    cells: [
      name,
      (isEnum(type) ? naming.of(type) : type) + (list ? '[]' : optional ? '?' : ''),
      attributes.filter(Boolean).join(' '),
    ],
  };
}

function defaultText(
  { type, list, default: given }: DraftColumn,
  naming: Naming,
  provider: string,
): string {
  if ('sql' in given!) return `dbgenerated(${given.sql && quoted(given.sql)})`;
  if ('call' in given!)
    return given.call === 'autoincrement' && provider === 'cockroachdb'
      ? 'sequence()'
      : `${given.call}()`;
  const literal = (value: unknown): string => {
    if (isEnum(type)) return naming.valueName(type, value as string);
    if (type === 'Json') return quoted(JSON.stringify(value));
    if (type === 'DateTime') return quoted(parseDate(value as string)!.toISOString());
    return type === 'String' ? quoted(value as string) : withoutExponent(String(value));
  };
  return list ? `[${(given!.value as unknown[]).map(literal).join(', ')}]` : literal(given!.value);
}

/** Prisma has no 1e-7. */
function withoutExponent(text: string): string {
  const [, sign, whole, fraction = '', exponent] = /^(-?)(\d+)(?:\.(\d+))?e(.+)$/i.exec(text) ?? [];
  if (!whole) return text;
  const point = whole.length + Number(exponent);
  const digits = whole + fraction;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return `${sign}${digits.slice(0, point).padEnd(point, '0')}.${digits.slice(point) || '0'}`;
}

export function relationLine(relation: DraftRelation, end: RelationEnd, naming: Naming): Line {
  const { kind, from, to, columns, references, optional, oneToOne, isRestricted } = relation;
  const { onDelete, onUpdate } = isRestricted
    ? { onDelete: 'Restrict', onUpdate: 'Restrict' }
    : relation;
  const holdsKey = kind === 'reference' && end === from;
  const name = naming.relationName(relation);
  const parts = [
    ...(name ? [quoted(name)] : []),
    ...(holdsKey
      ? [
          `fields: ${columnList(columns!, naming)}`,
          `references: ${columnList(references!, naming)}`,
          ...(onDelete ? [`onDelete: ${onDelete}`] : []),
          ...(onUpdate ? [`onUpdate: ${onUpdate}`] : []),
          ...constraintName(from.model, columns!, 'fkey', relation.constraint),
        ]
      : []),
  ];
  const arity = holdsKey ? (optional ? '?' : '') : kind === 'reference' && oneToOne ? '?' : '[]';
  return {
    comments: [
      ...prose(end.description),
      ...(end.isFixed ? ['@NestJS.hide(update)'] : []),
      ...(end.isGenerated ? ['@NestJS.hide(create, update)'] : []),
    ],
    cells: [
      naming.of(end),
      naming.of((end === from ? to : from).model) + arity,
      parts.length > 0 ? `@relation(${parts.join(', ')})` : '',
    ],
  };
}

export function columnList(columns: DraftColumn[], naming: Naming): string {
  return `[${columns.map((column) => naming.of(column)).join(', ')}]`;
}
