// Picks the selected relations that one SQL statement can read together.
import { conditionOf } from '../../query/condition.js';
import { flags } from '../../query/keys.js';
import type { Row } from '../../query/row.js';
import type { SelectedRelation } from '../../query/selection.js';
import type { Client } from '../client.js';
import type { Join } from '../sql/read-joins.js';
import { directColumns, isBindableKey } from '../sql/statement.js';

export interface SelectedJoin extends Join {
  selected: SelectedRelation;
  joins: SelectedJoin[];
}

/** Past this many, PostgreSQL stops looking for the best order of joins. */
const MAX_TABLES = 8;
/** It gives at most 1,664. */
const MAX_COLUMNS = 1600;

export function chooseJoins(
  client: Client,
  all: readonly SelectedRelation[],
  parents: Row[],
): SelectedJoin[] {
  const room = { tables: MAX_TABLES, columns: MAX_COLUMNS };

  const choose = (candidates: readonly SelectedRelation[]): SelectedJoin[] => {
    const chosen: SelectedJoin[] = [];
    for (const selected of candidates) {
      const { relation, selection, query, failure } = selected;
      const { target, join, list } = relation;
      if (list || !join || !selection || failure) continue;
      const columns = directColumns(client, target, {
        ...selection.omit,
        ...flags(join.remote, false),
      });
      if (!columns || room.tables === 0 || room.columns < columns.length) continue;
      const condition = conditionOf(target, query.where);
      if (!condition) continue;
      room.tables--;
      room.columns -= columns.length;
      chosen.push({ selected, relation, columns, condition, joins: choose(selection.relations) });
    }
    return chosen;
  };

  const hasKeys = ({ relation: { join, list } }: SelectedRelation): boolean =>
    !list &&
    join !== undefined &&
    isBindableKey(join.local) &&
    parents.every((row) => row[join.local[0]!.name] !== undefined);
  return choose(all.filter(hasKeys));
}
