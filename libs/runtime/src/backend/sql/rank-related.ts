// The ids of each parent's first rows, by one statement of our own.
import type { Column, Relation } from '../../../../schema/src/model.js';
import type { ReadQuery } from '../../query/read-query.js';
import type { Row } from '../../query/row.js';
import { chunksOf, MAX_BRANCHES } from '../chunks.js';
import { queryRaw, type Client } from '../client.js';
import { dialectOf, orderClause } from './dialect.js';

/** Types that every adapter binds and returns the same way in raw SQL as through a model. */
const DECODERS: Partial<Record<Column['type'], (value: never) => unknown>> = {
  Int: Number,
  BigInt,
  String,
};

/** Gives nothing where plain SQL cannot say what Prisma would: the caller then reads each parent alone. */
export async function rankRelated(
  client: Client,
  relation: Relation,
  parents: Row[],
  query: ReadQuery,
  depth: number,
): Promise<Map<Row, Row[]> | undefined> {
  const { source, target, join, link } = relation;
  const local = join?.local ?? source.identity;
  const sql = dialectOf(client, target);
  const order = sql && orderClause(sql, target, query);
  const isSimple =
    [...local, ...target.identity].every(({ type }) => DECODERS[type]) &&
    target.identity.length > 0;
  if (!sql || !order || !isSimple || query.cursor || query.distinct || !(join ?? link))
    return undefined;

  const ids = target.identity.map((column, index) => `${sql.key(column)} AS k${index}`).join(', ');
  const from = join
    ? `${sql.table(target, target.table)} c`
    : `${sql.table(link!.own === 'A' ? source : target, link!.table)} l JOIN ${sql.table(target, target.table)} c ` +
      `ON ${sql.column(target.identity[0]!)} = l.${sql.quote(link!.own === 'A' ? 'B' : 'A')}`;
  const matched = join
    ? join.remote.map((column) => sql.column(column))
    : [`l.${sql.quote(link!.own)}`];

  const ranked = new Map(parents.map((parent): [Row, Row[]] => [parent, []]));
  for (const chunk of chunksOf(parents, Math.floor(MAX_BRANCHES / local.length))) {
    const branches = chunk.map((_, index) => {
      const where = matched
        .map((column, part) => `${column} = ${sql.parameter(index * local.length + part)}`)
        .join(' AND ');
      return `SELECT * FROM (SELECT ${index} AS p, ${ids} FROM ${from} WHERE ${where} ORDER BY ${order} LIMIT ${depth}) r`;
    });
    const values = chunk.flatMap((parent) => local.map(({ name }) => parent[name]));
    for (const row of await queryRaw(client, branches.join(' UNION ALL '), values)) {
      const id = target.identity.map(
        ({ name, type }, index) => [name, DECODERS[type]!(row[`k${index}`] as never)] as const,
      );
      ranked.get(chunk[Number(row.p)]!)!.push(Object.fromEntries(id));
    }
  }
  return ranked;
}
