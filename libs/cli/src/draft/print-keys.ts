// A model's id, unique keys and indexes.
import { isUnique } from './complete.js';
import type { Draft, DraftColumn, DraftModel } from './draft.js';
import type { Naming } from './name-draft.js';

type Suffix = 'pkey' | 'key' | 'idx' | 'fkey';

/** `@id` or `@unique`, for a column that is a key by itself. */
export function keyAttribute(model: DraftModel, column: DraftColumn): string | undefined {
  const isId = model.id.length === 1 && model.id[0] === column;
  if (!isId && !column.unique) return undefined;
  const args = [...lengthOf(column), ...indexName(model, [column], isId ? 'pkey' : 'key')];
  return `@${isId ? 'id' : 'unique'}${args.length > 0 ? `(${args.join(', ')})` : ''}`;
}

export function keyLines(draft: Draft, model: DraftModel, naming: Naming): string[] {
  const line = (attribute: string, suffix: Suffix) => (key: DraftColumn[]) => {
    const fields = key.map(
      (column) =>
        naming.of(column) +
        lengthOf(column)
          .map((length) => `(${length})`)
          .join(''),
    );
    return `@@${attribute}(${[`[${fields.join(', ')}]`, ...indexName(model, key, suffix)].join(', ')})`;
  };
  const indexes =
    model.stored?.indexes.filter(({ kind }) => kind === 'plain').map(({ columns }) => columns) ??
    wantedIndexes(draft, model);
  return [
    ...new Set([
      ...(model.id.length > 1 ? [model.id] : []).map(line('id', 'pkey')),
      ...model.uniques.map(line('unique', 'key')),
      ...indexes.map(line('index', 'idx')),
    ]),
  ];
}

/** PostgreSQL and SQLite do not index a foreign key by themselves. */
function wantedIndexes({ relations }: Draft, model: DraftModel): DraftColumn[][] {
  const isCovered = (key: DraftColumn[]): boolean =>
    isUnique(model, key) || key.every((column, index) => model.id[index] === column);
  return [
    ...relations.flatMap(({ from, columns }) => (from.model === model && columns ? [columns] : [])),
    ...model.columns.filter(({ indexed }) => indexed).map((column) => [column]),
  ].filter((key) => !isCovered(key));
}

function lengthOf({ keyLength }: DraftColumn): string[] {
  return keyLength === undefined ? [] : [`length: ${keyLength}`];
}

function indexName(model: DraftModel, key: DraftColumn[], suffix: Suffix): string[] {
  const index = model.stored?.indexes.find(
    ({ columns }) => columns.length === key.length && columns.every((item, at) => item === key[at]),
  );
  return constraintName(model, key, suffix, index?.name);
}

/** The argument that names a constraint, unless Prisma would give it that name anyway. */
export function constraintName(
  { stored }: DraftModel,
  key: DraftColumn[],
  suffix: Suffix,
  name: string | undefined,
): string[] {
  const columns = suffix === 'pkey' ? [] : key.map(({ storedAs }) => storedAs);
  const isUsual = name === undefined || name === [stored?.name, ...columns, suffix].join('_');
  return isUsual ? [] : [`map: ${JSON.stringify(name)}`];
}
