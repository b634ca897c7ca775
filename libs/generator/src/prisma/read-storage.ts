// What a schema tells of how the database keeps its columns and keys.
import type { DMMF } from '@prisma/generator-helper';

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

export function generatedBy(field: DMMF.Field): 'increment' | 'other' | undefined {
  const { name } = Object(field.default) as { name?: string };
  if (name === 'autoincrement') return 'increment';
  return name === 'dbgenerated' || name === 'sequence' ? 'other' : undefined;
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
