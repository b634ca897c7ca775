import { describeField, type Column, type Relation } from '../../../../schema/src/model.js';
import { distinctKeys, flags, groupByKey, keyOf, matchKeys } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import { inChunks } from '../chunks.js';
import { delegateOf, type Client } from '../client.js';

function has(row: Row, columns: Column[]): boolean {
  return columns.every(({ name }) => row[name] !== undefined);
}

/**
 * A hand-written resolver, or the client's `omit`, may leave out the columns that a relation
 * needs. This reads them by any key that the rows do have.
 */
export async function completeParents(
  client: Client,
  relation: Relation,
  parents: Row[],
  needed: Column[],
): Promise<Row[]> {
  const lacking = parents.filter((parent) => !has(parent, needed));
  if (lacking.length === 0) return parents;

  const model = relation.source;
  const key = model.keys.find(({ columns }) =>
    lacking.every((row) => columns.every(({ name }) => row[name] != null)),
  );
  if (!key) {
    throw new RequestError(
      'INTERNAL_SERVER_ERROR',
      `${describeField(model, relation)} cannot be loaded, since the ${model.graphqlName} has no id. ` +
        'The resolver that returns it must select its id or a unique field.',
    );
  }
  const { columns } = key;
  const select = flags([...columns, ...needed], true);
  const rows = await inChunks(model, distinctKeys(lacking, columns), columns, {}, (chunk) =>
    delegateOf(client, model).findMany({ where: matchKeys(chunk, columns, columns), select }),
  );
  const found = groupByKey(rows, columns);
  const gone = Object.fromEntries(needed.map(({ name }) => [name, null]));
  return parents.map((parent) =>
    has(parent, needed) ? parent : (found.get(keyOf(parent, columns))?.[0] ?? gone),
  );
}
