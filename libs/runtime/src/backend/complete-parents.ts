// A hand-written resolver may leave out the columns that a relation is found by.
import { describeField, type Column, type Relation } from '../../../schema/src/model.js';
import { copyKey, flags, parentColumns } from '../query/keys.js';
import { RequestError } from '../query/request-error.js';
import { storedIn, type Row } from '../query/row.js';
import {
  omitOthers,
  type Lookahead,
  type RelationResults,
  type SelectedRelation,
} from '../query/selection.js';
import type { Reader } from './backend.js';
import { findByKeys } from './reading.js';

type Load = (lookahead: Lookahead, rows: Row[]) => Promise<void>;

function has(row: Row, columns: Column[]): boolean {
  return columns.every(({ name }) => storedIn(row, name) !== undefined);
}

/** `load` is given only parents that have their keys. Those that lack one are read again by any other. */
export async function withKeys(
  reader: Reader,
  { selection, results }: Lookahead,
  rows: Row[],
  load: Load,
): Promise<void> {
  const isReady = ({ relation, failure }: SelectedRelation): boolean =>
    failure !== undefined || rows.every((row) => has(row, parentColumns(relation)));
  const ready = selection.relations.filter(isReady);
  if (ready.length === selection.relations.length) return load({ selection, results }, rows);

  const completed = async (selected: SelectedRelation): Promise<void> => {
    let standIns: Row[];
    try {
      standIns = await standInsFor(reader, selected.relation, rows);
    } catch (error) {
      return results.fail(selected, rows, error);
    }
    const originals = new Map(standIns.map((row, index) => [row, rows[index]!]));
    const original = (parents: Row[]): Row[] => parents.map((row) => originals.get(row) ?? row);
    const mapped: RelationResults = {
      set: (item, parents, valueAt) => results.set(item, original(parents), valueAt),
      fail: (item, parents, error) => results.fail(item, original(parents), error),
    };
    await load({ selection: { ...selection, relations: [selected] }, results: mapped }, standIns);
  };
  await Promise.all([
    ready.length > 0 && load({ selection: { ...selection, relations: ready }, results }, rows),
    ...selection.relations.filter((item) => !ready.includes(item)).map(completed),
  ]);
}

async function standInsFor(reader: Reader, relation: Relation, rows: Row[]): Promise<Row[]> {
  const model = relation.source;
  const needed = parentColumns(relation);
  const lacking = rows.filter((row) => !has(row, needed));
  const key = model.keys.find(({ columns }) =>
    lacking.every((row) => columns.every(({ name }) => storedIn(row, name) != null)),
  );
  if (!key) {
    throw new RequestError(
      'INTERNAL_SERVER_ERROR',
      `${describeField(model, relation)} cannot be loaded, since the ${model.graphqlName} has no id. ` +
        'The resolver that returns it must select its id or a unique field.',
    );
  }
  const omit = { ...omitOthers(model, new Set(needed)), ...flags(needed, false) };
  const found = await findByKeys(
    reader,
    { model, omit, relations: [] },
    key.columns,
    lacking,
    undefined,
  );
  const stored = new Map(lacking.map((row, index) => [row, found[index]]));
  const gone = Object.fromEntries(needed.map(({ name }) => [name, null]));
  return rows.map((row) =>
    stored.has(row) ? copyKey(stored.get(row) ?? gone, needed, needed) : row,
  );
}
