// A relation for each foreign key that Prisma can follow. The columns of any other stay plain.
import { keyStem } from '../draft/conventions.js';
import type {
  Draft,
  DraftColumn,
  DraftModel,
  DraftRelation,
  ReferentialAction,
} from '../draft/draft.js';
import { loose } from '../draft/names.js';
import { columnsOf } from './draft-models.js';
import { tableLabel, targetOf, type ForeignKey, type Table } from './table.js';

type Reference = DraftRelation & Record<'columns' | 'references', DraftColumn[]>;

const isInteger = ({ type }: DraftColumn): boolean => type === 'Int' || type === 'BigInt';

export function draftRelations(draft: Draft, models: Map<Table, DraftModel>): void {
  const tables = [...models.keys()];
  const all: Reference[] = [];
  for (const [table, model] of models) {
    const own: Reference[] = [];
    for (const key of table.foreignKeys) {
      const place = `${tableLabel(table)}.${key.columns.join('+')}`;
      const found = reference(key, model, models.get(targetOf(key, tables)!));
      if (typeof found === 'string') draft.notes.add(place, `has no relation: ${found}.`);
      else if (!own.some((other) => isSame(other, found))) own.push(found);
    }
    for (const relation of own) relation.from.name = nameOf(relation, own);
    all.push(...own);
  }
  widenIntegers(draft, all);
  draft.relations.unshift(...all);
}

/** Or why there can be none. */
function reference(
  key: ForeignKey,
  model: DraftModel,
  target: DraftModel | undefined,
): Reference | string {
  if (!target) return `it refers to ${tableLabel(key.target)}, which is not read`;
  const [columns, references] = [columnsOf(model, key.columns), columnsOf(target, key.references)];
  if (!columns || !references) return 'one of its columns is left out';
  if (!keyOver(target, references))
    return `it refers to no unique key of ${tableLabel(key.target)}`;
  const fits = (column: DraftColumn, at: number): boolean =>
    column.type === references[at]!.type || (isInteger(column) && isInteger(references[at]!));
  if (!columns.every(fits)) return `it has another type than the key of ${tableLabel(key.target)}`;

  const optional = columns.some((column) => column.optional) || key.mayDangle;
  const isGenerated = columns.every(({ hide }) => hide);
  const canBeNull = columns.every((column) => column.optional);
  const action = (given: ReferentialAction, usual?: string): ReferentialAction | undefined => {
    const possible = given === 'SetNull' && !canBeNull ? 'NoAction' : given;
    return possible === usual ? undefined : possible;
  };
  return {
    kind: 'reference',
    from: { model, isGenerated },
    to: { model: target, isGenerated },
    columns,
    references,
    optional,
    // With its own key in another order, Prisma takes it only as one-to-many.
    oneToOne: keyOver(model, columns)?.every((column, at) => column === columns[at]),
    onDelete: action(key.onDelete, canBeNull ? 'SetNull' : optional ? undefined : 'Restrict'),
    onUpdate: action(key.onUpdate, 'Cascade'),
    // Prisma lets no two of a table's constraints and indexes share a name.
    constraint: model.stored!.indexes.some(({ name }) => name === key.name) ? undefined : key.name,
  };
}

function keyOver({ stored }: DraftModel, wanted: DraftColumn[]): DraftColumn[] | undefined {
  return stored!.indexes.find(
    ({ kind, columns }) =>
      kind !== 'plain' &&
      columns.length === wanted.length &&
      columns.every((item) => wanted.includes(item)),
  )?.columns;
}

function isSame(a: Reference, b: Reference): boolean {
  return (
    a.to.model === b.to.model &&
    a.columns.length === b.columns.length &&
    a.columns.every((column, at) => column === b.columns[at])
  );
}

/** Only where the usual name, from `authorId` or from the other model, would not say which relation it is. */
function nameOf(relation: Reference, siblings: Reference[]): string | undefined {
  const { columns, from, to } = relation;
  const rivals = siblings.filter((other) => other !== relation && other.to.model === to.model);
  if (rivals.length === 0 && from.model !== to.model) return undefined;
  const telling = columns.findLast(
    (column) =>
      !relation.references.includes(column) &&
      !rivals.some((other) => other.columns.includes(column)),
  );
  if (!telling) return undefined;
  const stem = keyStem(telling.name) ?? telling.name;
  const isFree = (name: string): boolean =>
    !from.model.columns.some((column) => loose(column.name) === loose(name));
  return [stem, stem + to.model.name].find(isFree);
}

/** A database lets an integer refer to a longer or a shorter one, and Prisma does not. */
function widenIntegers(draft: Draft, relations: Reference[]): void {
  const pairs = relations.flatMap(({ from, to, columns, references }) =>
    columns.map((column, at) => [
      { model: from.model, column },
      { model: to.model, column: references[at]! },
    ]),
  );
  const uneven = (): (typeof pairs)[number] | undefined =>
    pairs.find(([a, b]) => a!.column.type !== b!.column.type);
  for (let pair = uneven(); pair; pair = uneven()) {
    const { model, column } = pair.find((end) => end.column.type === 'Int')!;
    Object.assign(column, { type: 'BigInt', nativeType: undefined });
    draft.notes.add(
      `${tableLabel(model.stored!)}.${column.storedAs}`,
      'is BigInt, like the column at the other end of its foreign key.',
    );
  }
}
