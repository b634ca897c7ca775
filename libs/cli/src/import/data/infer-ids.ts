// An id is found by its name, and then checked against every row.
import { randomUUID } from 'node:crypto';
import { InputError } from '../../../../input/src/input-error.js';
import { readNumber } from '../../../../input/src/written-number.js';
import { namedId } from '../../draft/conventions.js';
import { placeOf, type Draft, type DraftColumn, type DraftModel } from '../../draft/draft.js';
import { keyText, kindOf, MIXED, typeOf, type Kind } from './infer-column.js';
import { KeySet } from './key-set.js';
import { shown } from './table.js';
import type { TableRows } from './table-rows.js';

/** A model that is being made from rows. */
export interface Collection {
  model: DraftModel;
  rows: TableRows;
  /** Those in which each value could be a key. */
  keyColumns: Set<DraftColumn>;
  /** The first value of each column that holds MongoDB's ids. */
  objectIds: Map<DraftColumn, string>;
  /** Once its id is found. */
  ids?: KeySet;
}

export function findId({ notes }: Draft, collection: Collection): void {
  const { model, rows, keyColumns } = collection;
  const column = namedId(model, (item) => /id$/i.test(item.name) && keyColumns.has(item));
  if (!column) return;
  const isNumber = ['Int', 'BigInt', 'Float'].includes(column.type as string);
  const [ids, kinds] = [new KeySet(), new Set<Kind>()];
  let gap: number | undefined;
  let highest: bigint | undefined;
  for (const [at, [value]] of rows.placed([column])) {
    if (value === null) {
      gap ??= at;
      continue;
    }
    const key = keyText(value)!;
    if (!ids.add(key)) throw repeated(collection, column, key, at);
    if (column.type === 'Float') kinds.add(kindOf(readNumber(key)));
    if (isNumber && column.optional && (highest === undefined || BigInt(key) > highest))
      highest = BigInt(key);
  }
  // Of nothing but nulls, only a header says that they are meant for ids.
  if (ids.size === 0 && !rows.table.cells) return;
  collection.ids = ids;
  model.id = [column];
  if (column.type === 'Json') notes.add(placeOf(model, column), MIXED);
  if (column.type === 'Float') column.type = typeOf(kinds).type;
  if (ids.size === 0) column.type = 'Int';
  if (column.type !== 'Int' && column.type !== 'BigInt') column.type = 'String';
  if (gap === undefined) return;

  rows.fillGaps(column, newIds(column.type === 'String' ? undefined : (highest ?? 0n)));
  const { table } = rows;
  notes.add(
    table.placeOf(gap).startsWith(model.name)
      ? table.placeOf(gap)
      : `${model.name}, ${table.placeOf(gap)}`,
    `has no ${column.name}. Each such row is given a new one.`,
  );
}

/** Numbers after `highest`, or else UUIDs. */
function newIds(highest: bigint | undefined): (index: number) => string {
  const prefix = randomUUID().slice(0, 24);
  let [previous, count] = [-1, 0];
  return (index) => {
    // Another pass has begun.
    if (index <= previous) count = 0;
    previous = index;
    count++;
    return highest === undefined
      ? prefix + count.toString(16).padStart(12, '0')
      : String(highest + BigInt(count));
  };
}

function repeated(
  { model, rows }: Collection,
  column: DraftColumn,
  key: string,
  at: number,
): InputError {
  let first = at;
  for (const [place, [value]] of rows.placed([column])) {
    first = place;
    if (value !== null && keyText(value) === key) break;
  }
  const { table } = rows;
  return new InputError(
    `${model.origin}: ${table.placeOf(at)} has the ${column.name} ${shown(key)}, and so has ` +
      `${table.placeOf(first)}. Give each row its own, or rename the ${table.cells ? 'column' : 'key'} if it is not an id.`,
  );
}
