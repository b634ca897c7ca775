// What a schema tells of how the database keeps its columns and keys.
import type { DMMF } from '@prisma/generator-helper';
import type { Column } from './data-model.js';

/** MySQL gives each foreign key an index, but under that relation mode there are no foreign keys. */
export function indexesForeignKeys(provider: string, schemaText = ''): boolean {
  return provider === 'mysql' && !/^\s*relationMode\s*=\s*"prisma"/m.test(schemaText);
}

export function hasIndex(indexes: DMMF.Index[], { relationFromFields = [] }: DMMF.Field): boolean {
  return indexes.some(({ type, fields }) => {
    const leading = fields.slice(0, relationFromFields.length).map(({ name }) => name);
    return type !== 'fulltext' && relationFromFields.every((name) => leading.includes(name));
  });
}

export function defaultOf({
  default: given,
  isUpdatedAt,
  type,
  isList,
}: DMMF.Field): Column['default'] {
  if (given === undefined) return isUpdatedAt ? { fill: 'now' } : {};
  if (typeof given !== 'object' || Array.isArray(given)) {
    // An exact number has passed through a float by now, and Json is text that Prisma spells its own way.
    const isExact =
      type === 'Decimal' ? !isList && String(given as number).length < 15 : type !== 'Json';
    return isExact && !isUpdatedAt ? { defaultJson: JSON.stringify(given) } : { fill: 'other' };
  }
  const { name, args } = given as DMMF.FieldDefault;
  if (name === 'now') return { fill: 'now' };
  if (isUpdatedAt) return { fill: 'other' };
  if (name === 'autoincrement') return { generated: 'increment' };
  if (name === 'dbgenerated' || name === 'sequence') return { generated: 'other' };
  return { fill: name === 'uuid' && (args[0] ?? 4) === 4 ? 'uuid' : 'other' };
}

export function isPrecise(provider: string, { type, nativeType }: DMMF.Field): boolean {
  if (type !== 'DateTime') return false;
  if (!nativeType) return provider === 'sqlserver';
  const [name, [digits]] = nativeType;
  if (digits !== undefined) return Number(digits) > 3;
  return (
    provider !== 'mysql' && /^(Time|DateTime2|DateTimeOffset)/.test(name) && provider !== 'mongodb'
  );
}

export function lengthOf(provider: string, { type, nativeType }: DMMF.Field): number | undefined {
  if (type !== 'String') return undefined;
  if (!nativeType) return provider === 'mysql' ? 191 : undefined;
  const [name, [length]] = nativeType;
  // SQL Server's `Max` is no number.
  return Number(length ?? (name === 'Char' ? 1 : undefined)) || undefined;
}

export function scaleOf({ type, nativeType }: DMMF.Field): number | undefined {
  return (type === 'Decimal' && Number(nativeType?.[1][1])) || undefined;
}
