// Reads one relation for many parents. The rows come from a call on their own model, so a client
// extension that filters it applies.
import type { Column, Relation } from '../../../../schema/src/model.js';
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
import type { ReadQuery } from '../../query/read-query.js';
import { withoutPruning, type Omissions, type Row } from '../../query/row.js';
import { chunksOf, keysPerStatement } from '../chunks.js';
import { delegateOf, isExtended, type Client } from '../client.js';
import { rankRelated } from '../sql/rank-related.js';
import { readPages } from '../sql/read-pages.js';
import { readRows } from '../sql/read-rows.js';
import { completeParents } from './complete-parents.js';
import { cutPage } from './cut-page.js';
import type { RankingHint } from './ranking-hint.js';

/** Reading this many rows for each parent is cheaper than a second statement to find the right ones. */
const MIN_ROWS_PER_PARENT = 20;
/** Under a filter, how many times a page is ranked, in the hope that a page of them pass it. */
const FILTERED_RANKING = 4;
const PARALLEL_READS = 4;

/** For each parent, its page of related rows. The columns in `omit` are left unread where they can be. */
export async function fetchRelated(
  client: Client,
  relation: Relation,
  given: Row[],
  query: ReadQuery,
  omit?: Omissions,
  hint?: RankingHint,
): Promise<Row[][]> {
  const columns = parentColumns(relation);
  const parents = await completeParents(client, relation, given, columns);
  const reader = new PageReader(client, relation, query, omit);
  await reader.read(distinctKeys(parents, columns), hint);
  return parents.map((parent) => reader.pages.get(keyOf(parent, columns)) ?? []);
}

/**
 * Prisma has no limit for each parent, so this first tries for all their rows, up to a cap. Past
 * the cap it has SQL rank each parent's first rows, and reads those. What is left after that is
 * read one parent at a time. No step reads more than a few pages for each parent.
 */
class PageReader {
  readonly pages = new Map<KeyValue, Row[]>();
  private readonly columns: Column[];
  private readonly omit: Omissions;
  /** How many of a parent's rows it takes to cut its page. */
  private readonly span: number;
  private hasDroppedRows = false;

  constructor(
    private readonly client: Client,
    private readonly relation: Relation,
    private readonly query: ReadQuery,
    omit: Omissions | undefined,
  ) {
    const { join, target, list } = relation;
    this.columns = parentColumns(relation);
    this.span = Math.abs(query.take ?? (list ? Infinity : 1)) + (query.skip ?? 0);
    // The client's own `omit` must not take the columns that the rows are matched by either.
    const matchedBy = [...(join?.remote ?? []), ...(list || !join ? target.identity : [])];
    this.omit = {
      ...(query.distinct || query.cursor ? withoutPruning(omit) : omit),
      ...flags(matchedBy, false),
    };
  }

  async read(given: Row[], hint: RankingHint | undefined): Promise<void> {
    if (given.length <= 1) return given[0] && this.readOne(given[0]);
    let parents = given;
    // Where the first try has just failed, its rows would only be thrown away again.
    if (hint?.expects()) {
      await this.readRanked(parents, hint.dropsRows);
      parents = this.unread(parents);
      if (parents.length === 0) return;
      hint.forget();
    }
    const crowded = await this.readAll(parents, Math.max(2 * this.span, MIN_ROWS_PER_PARENT));
    if (crowded.length === 0) return;
    await this.readRanked(crowded, true);
    const left = this.unread(crowded);
    if (left.length === 0) hint?.remember(this.hasDroppedRows);
    for (const some of chunksOf(left, PARALLEL_READS))
      await Promise.all(some.map((parent) => this.readOne(parent)));
  }

  private unread(parents: Row[]): Row[] {
    return parents.filter((parent) => !this.pages.has(keyOf(parent, this.columns)));
  }

  private async readOne(parent: Row): Promise<void> {
    this.pages.set(
      keyOf(parent, this.columns),
      await this.find(this.query, relatedTo(this.relation, [parent])),
    );
  }

  /** Gives the parents that have too many rows between them. */
  private async readAll(parents: Row[], rowsPerParent: number): Promise<Row[]> {
    const { take = 1, skip: _skip, distinct: _distinct, ...unpaged } = this.query;
    const crowded: Row[][] = [];
    for (const chunk of chunksOf(
      parents,
      keysPerStatement(this.relation.target, this.columns, this.query),
    )) {
      const cap = chunk.length * rowsPerParent;
      // Prisma reads backwards from a cursor only for a negative take.
      const range =
        this.relation.list && cap < Infinity
          ? { ...unpaged, take: take < 0 ? -cap - 1 : cap + 1 }
          : unpaged;
      const rows = await this.find(range, relatedTo(this.relation, chunk));
      if (rows.length > cap) crowded.push(chunk);
      else {
        const groups = await this.byParent(chunk, rows);
        for (const parent of chunk) this.cut(parent, groups.get(keyOf(parent, this.columns)) ?? []);
      }
    }
    return crowded.flat();
  }

  /**
   * Where SQL cannot read the pages itself, its ranking is only a lead: the rows come through
   * Prisma, and a parent left short is read again.
   */
  private async readRanked(parents: Row[], mayDropRows: boolean): Promise<void> {
    const { client, relation, query } = this;
    const pages = await readPages(client, relation, parents, query, this.omit, this.span);
    if (pages) {
      for (const parent of parents) this.cut(parent, pages.get(keyOf(parent, this.columns)) ?? []);
      return;
    }
    const { identity } = relation.target;
    const isFiltered = mayDropRows && Object.keys(query.where ?? {}).length > 0;
    const depth = Math.max(1, isFiltered ? FILTERED_RANKING * this.span : this.span);
    const perStatement = Math.floor(keysPerStatement(relation.target, identity, query) / depth);
    const ranked =
      perStatement > 0 ? await rankRelated(client, relation, parents, query, depth) : undefined;
    if (!ranked) return;

    const isShort = (parent: Row): boolean => ranked.get(parent)!.length < depth;
    // An extension may show Prisma rows that plain SQL does not see, as with row-level security.
    const isPartial = isExtended(client, relation.target, 'findMany');
    const doubted = new Set(isPartial ? parents.filter(isShort) : []);

    const readByIds = async (): Promise<void> => {
      for (const chunk of chunksOf(
        parents.filter((parent) => !doubted.has(parent)),
        perStatement,
      )) {
        const ids = distinctKeys(
          chunk.flatMap((parent) => ranked.get(parent)!),
          identity,
        );
        const rows = await this.find(
          { where: query.where, orderBy: query.orderBy },
          matchKeys(ids, identity, identity),
        );
        this.hasDroppedRows ||= rows.length < ids.length;
        const position = new Map(rows.map((row, index) => [keyOf(row, identity), index]));
        for (const parent of chunk) {
          const own = ranked
            .get(parent)!
            .flatMap((id) => position.get(keyOf(id, identity)) ?? [])
            .sort((a, b) => a - b)
            .map((index) => rows[index]!);
          const moved =
            relation.join &&
            own.some((row) => keyOf(row, relation.join!.remote) !== keyOf(parent, this.columns));
          if ((own.length >= this.span || isShort(parent)) && !moved) this.cut(parent, own);
        }
      }
    };
    await Promise.all([readByIds(), this.readAll([...doubted], depth)]);
  }

  private async find({ where, ...rest }: ReadQuery, related: Filter): Promise<Row[]> {
    const { client, omit } = this;
    const { target } = this.relation;
    const query = { ...rest, where: narrow(where, related), omit };
    return (await readRows(client, target, query)) ?? delegateOf(client, target).findMany(query);
  }

  private cut(parent: Row, rows: Row[]): void {
    this.pages.set(
      keyOf(parent, this.columns),
      this.relation.list ? cutPage(this.relation.target, rows, this.query) : rows,
    );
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
