// The small reads that the engine makes for its own ends, each in terms of a Reader.
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import type { Filter } from '../query/filter.js';
import type { Masks } from '../query/masks.js';
import type { ReadQuery } from '../query/read-query.js';
import type { Omissions, Row } from '../query/row.js';
import {
  columnsAlone,
  type RelationResults,
  type SelectedRelation,
  type Selection,
} from '../query/selection.js';
import type { Reader } from './backend.js';

export function findMany(
  reader: Reader,
  model: Model,
  args: ReadQuery,
  omit?: Omissions,
): Promise<Row[]> {
  const lookahead = columnsAlone(model, omit);
  return reader.read({ model, operation: 'findMany', args, lookahead }) as Promise<Row[]>;
}

export function findFirst(
  reader: Reader,
  model: Model,
  where: Filter,
  omit?: Omissions,
  masks?: Masks,
): Promise<Row | null> {
  const lookahead = columnsAlone(model, omit, masks);
  return reader.read({
    model,
    operation: 'findFirst',
    args: { where },
    lookahead,
  }) as Promise<Row | null>;
}

export function countRows(reader: Reader, model: Model, args: ReadQuery): Promise<number> {
  return reader.read({ model, operation: 'count', args }) as Promise<number>;
}

/** For each parent: a list, a row or null, or with no `selection` a count or aggregates. `inner` takes the relations under it. */
export async function readRelated(
  reader: Reader,
  selected: Pick<SelectedRelation, 'relation' | 'query' | 'selection' | 'aggregates'>,
  parents: Row[],
  inner?: RelationResults,
): Promise<unknown[]> {
  const values = new Map<Row, unknown>();
  const failures: unknown[] = [];
  const own = { ...selected, key: values };
  const results: RelationResults = {
    set(selected, rows, valueAt) {
      if (selected.key !== values) return inner?.set(selected, rows, valueAt);
      rows.forEach((row, index) => values.set(row, valueAt(index)));
    },
    fail(selected, rows, error) {
      if (selected.key === values) failures.push(error);
      else inner?.fail(selected, rows, error);
    },
  };
  await reader.loadRelations(
    { selection: { model: own.relation.source, relations: [own] }, results },
    parents,
  );
  if (failures.length > 0) throw failures[0];
  return parents.map((parent) => values.get(parent));
}

/** For each of these values of a unique key, its row, if that matches the filter. */
export function findByKeys(
  reader: Reader,
  selection: Selection,
  columns: Column[],
  keys: Row[],
  where: Filter | undefined,
  inner?: RelationResults,
): Promise<(Row | null)[]> {
  const { model } = selection;
  const relation = {
    kind: 'relation',
    name: '',
    graphqlName: '',
    source: model,
    target: model,
    list: false,
    nullable: true,
    holdsKey: true,
    indexed: true,
    join: { local: columns, remote: columns },
  } as Relation;
  const query = where ? { where } : {};
  return readRelated(reader, { relation, query, selection }, keys, inner) as Promise<
    (Row | null)[]
  >;
}
