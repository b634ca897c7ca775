// Reads one relation for many parents. The rows come from a call on their own model, so a client
// extension that filters it applies.
import type { Column, Model, Relation } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { narrow, type Filter } from '../../query/filter.js';
import {
  distinctKeys,
  flags,
  groupByKey,
  keyOf,
  matchKeys,
  parentColumns,
  relatedTo,
  type KeyValue,
} from '../../query/keys.js';
import { setPosition, termsOf } from '../../query/keyset.js';
import type { ReadQuery } from '../../query/read-query.js';
import { storedIn, type Omissions, type Row } from '../../query/row.js';
import { chunksOf, keysPerStatement } from '../chunks.js';
import { delegateOf, type Client } from '../client.js';
import { cutPage } from './cut-page.js';
import { countsByKey } from './fetch-counts.js';
import { findPage } from './find-page.js';
import { findRows } from './keys-read.js';
import { edgesOf, positionColumns } from './keyset.js';
import { toPrismaQuery, type Source } from './prisma-query.js';
import { scannedColumns, unpaged } from './scan.js';
import { areAmong, hasSpellings } from './spellings.js';

/** Reading this many rows for each parent is cheaper than another statement. */
const MIN_ROWS_PER_PARENT = 20;
const PARALLEL_READS = 4;

/** For each parent, its page of related rows. */
export async function fetchRelated(
  source: Source,
  relation: Relation,
  parents: Row[],
  asked: ReadQuery,
  omit: Omissions | undefined,
): Promise<Row[][]> {
  const columns = parentColumns(relation);
  const query = await toPrismaQuery(source, relation.target, asked);
  const reader = new PageReader(source.client, relation, query, omit);
  await reader.read(distinctKeys(parents, columns));
  if (query.keyset)
    await withPositions(source, relation.target, query, [
      ...new Set([...reader.pages.values()].flat()),
    ]);
  return parents.map((parent) => reader.pages.get(keyOf(parent, columns)) ?? []);
}

/** Gives each of a connection's rows its position, part of which may lie in related rows. */
export async function withPositions(
  source: Source,
  model: Model,
  { orderBy = [] }: ReadQuery,
  rows: Row[],
): Promise<Row[]> {
  const positions = rows.map((): unknown[] => []);
  for (const { path, column } of termsOf(model, orderBy)) {
    let holders: (Row | undefined)[] = rows;
    for (const [step, relation] of path.entries()) {
      const present = holders.filter((row) => row !== undefined);
      const next = path[step + 1];
      const reader = new PageReader(
        source.client,
        relation,
        {},
        undefined,
        next ? parentColumns(next) : [column],
      );
      const columns = parentColumns(relation);
      await reader.read(distinctKeys(present, columns));
      holders = holders.map((row) => row && reader.pages.get(keyOf(row, columns))?.[0]);
    }
    holders.forEach((row, index) =>
      positions[index]!.push((row && storedIn(row, column.name)) ?? null),
    );
  }
  rows.forEach((row, index) => setPosition(row, positions[index]!));
  return rows;
}

/**
 * Prisma has no limit for each parent, so this asks for all their rows, up to a few pages each.
 * If there are more, each parent that has many is read alone.
 */
class PageReader {
  readonly pages = new Map<KeyValue, Row[]>();
  private readonly columns: Column[];
  private readonly needed: Column[];
  private readonly rowsPerParent: number;

  constructor(
    private readonly client: Client,
    private readonly relation: Relation,
    private readonly query: ReadQuery,
    private readonly omit: Omissions | undefined,
    wanted: Column[] = [],
  ) {
    const { join, target, list } = relation;
    const span = Math.abs(query.take ?? Infinity) + (query.skip ?? 0);
    this.columns = parentColumns(relation);
    this.rowsPerParent = list ? Math.max(2 * span, MIN_ROWS_PER_PARENT) : Infinity;
    this.needed = [
      ...wanted,
      ...(join?.remote ?? target.identity),
      ...scannedColumns(target, query),
      ...positionColumns(target, query),
    ];
  }

  async read(parents: Row[]): Promise<void> {
    const { client, relation, query } = this;
    if (parents.length <= 1 && relation.list) return this.readEach(parents);
    const edges = query.keyset ? await edgesOf(client, relation.target, query) : [];
    if (edges.some((edge) => edge?.outside.size)) return this.readEach(parents);
    const where = narrow(query.where, ...edges.flatMap((edge) => (edge ? [edge.filter] : [])));

    for (const chunk of chunksOf(
      parents,
      keysPerStatement(relation.target, this.columns, { ...query, where }),
    )) {
      if (await this.readTogether(chunk, where)) continue;
      const counts = await countsByKey(client, relation, chunk, where);
      const few = chunk.filter(
        (row) => (counts.get(keyOf(row, this.columns)) ?? 0) <= this.rowsPerParent,
      );
      if (few.length > 0 && few.length < chunk.length) await this.readTogether(few, where);
      await this.readEach(chunk.filter((row) => !this.pages.has(keyOf(row, this.columns))));
    }
  }

  private async readEach(parents: Row[]): Promise<void> {
    const { client, relation, query, omit } = this;
    const readOne = async (parent: Row): Promise<void> => {
      const scope = relatedTo(relation, [parent]);
      const rows = relation.list
        ? await findPage(client, relation.target, query, omit, scope)
        : await this.find({ where: narrow(query.where, scope) });
      this.pages.set(keyOf(parent, this.columns), rows);
    };
    for (const some of chunksOf(parents, PARALLEL_READS)) await Promise.all(some.map(readOne));
  }

  /** False, where they have too many rows between them. */
  private async readTogether(parents: Row[], where: Filter): Promise<boolean> {
    const { relation, query, columns } = this;
    const { target, list } = relation;
    const cap = parents.length * this.rowsPerParent;
    const among = (some: Row[]): Filter => narrow(where, relatedTo(relation, some));
    const rows = await this.find(unpaged(target, { ...query, where: among(parents) }, cap + 1));
    if (rows.length > cap) return false;

    const groups =
      parents.length === 1
        ? new Map([[keyOf(parents[0]!, columns), rows]])
        : await this.byParent(parents, rows);
    const isPlaced =
      areAmong(groups.keys(), parents, columns) &&
      new Set([...groups.values()].flat()).size === rows.length;
    if (!isPlaced) return this.readEach(parents).then(() => true);
    for (const parent of parents) {
      const own = groups.get(keyOf(parent, columns)) ?? [];
      this.pages.set(keyOf(parent, columns), list ? cutPage(target, own, query) : own);
    }
    // Two spellings of a foreign key may name one row, which has come for one of them.
    const unmatched =
      list || rows.length === 0 ? [] : parents.filter((row) => !groups.has(keyOf(row, columns)));
    if (
      unmatched.length > 0 &&
      columns.some(hasSpellings) &&
      (await this.find({ where: among(unmatched), take: 1 })).length > 0
    )
      await this.readEach(unmatched);
    return true;
  }

  private find(query: ReadQuery): Promise<Row[]> {
    return findRows(this.client, this.relation.target, query, this.omit, this.needed);
  }

  /** Keeps the order of the rows. A many-to-many relation needs its links for this. */
  private async byParent(parents: Row[], rows: Row[]): Promise<Map<KeyValue, Row[]>> {
    const { name, source, target, join, list } = this.relation;
    if (join) return groupByKey(rows, join.remote);

    // Where they can be named, only the links to these rows: a client extension may have hidden many.
    const fits = rows.length + parents.length < keysPerStatement(target, target.identity, {});
    const where = fits ? matchKeys(rows, target.identity, target.identity) : this.query.where;
    const linked = await delegateOf(this.client, source).findMany({
      where: matchKeys(parents, source.identity, source.identity),
      select: {
        ...flags(source.identity, true),
        [name]: { select: flags(target.identity, true), ...(list && where && { where }) },
      },
    });
    const position = new Map(rows.map((row, index) => [keyOf(row, target.identity), index]));
    const ownRows = (parent: Row): Row[] =>
      toArray((parent[name] ?? []) as Row[])
        .flatMap((link) => position.get(keyOf(link, target.identity)) ?? [])
        .sort((a, b) => a - b)
        .map((index) => rows[index]!);
    return new Map(linked.map((parent) => [keyOf(parent, source.identity), ownRows(parent)]));
  }
}
