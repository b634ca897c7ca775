import type { Model, Relation } from '../../../../schema/src/model.js';
import { chunksOf } from '../../backend/chunks.js';
import { matchNone, type Filter } from '../../query/filter.js';
import { copyKey, distinctKeys, relatedTo } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data, WriteMode } from '../../query/write.js';
import { nullKey, releasePartner } from './foreign-keys.js';
import { relinkRows } from './found-rows.js';
import type { WriteSession } from './write-session.js';

/** Relates rows to their parents and takes them from them: by their foreign key, or by a table of links. */
export class Links {
  readonly model: Model;
  private readonly allowed = new Set<Row>();

  constructor(
    readonly session: WriteSession,
    readonly relation: Relation,
    /** Whether the parents have just been created or updated. */
    private readonly mode: WriteMode,
  ) {
    this.model = relation.target;
  }

  /** Matches the rows that are related to it now. */
  scopeOf(parent: Row): Filter {
    const hasKey = this.relation.join?.local.every(({ name }) => parent[name] !== null) ?? true;
    return hasKey ? relatedTo(this.relation, [parent]) : matchNone(this.model);
  }

  /** The foreign key that relates a row to it. */
  keyTo(parent: Row): Row {
    const { join, source } = this.relation;
    const key = copyKey(parent, join!.local, join!.remote);
    if (!Object.values(key).includes(null)) return key;
    throw new RequestError(
      'BAD_USER_INPUT',
      `No row can refer to this ${source.graphqlName}, since the key that it would refer to is null.`,
    );
  }

  /** The parents' own `connect` rule, so that a link has the same verdict from either side. */
  async allowLinksTo(parents: Row[]): Promise<void> {
    const fresh = [...new Set(parents)].filter((parent) => !this.allowed.has(parent));
    for (const parent of fresh) this.allowed.add(parent);
    if (fresh.length > 0)
      await this.session.requireConnect(this.relation.source, fresh, this.mode === 'create');
  }

  async create(items: { parent: Row; create?: Data }[]): Promise<void> {
    const { session, relation, model } = this;
    await this.allowLinksTo(items.map(({ parent }) => parent));
    if (!relation.join) {
      const rows = await session.rows.create(
        session,
        model,
        items.map(({ create }) => ({ data: create! })),
      );
      await session.requireConnect(model, rows, true);
      session.fields.afterCreate(
        model,
        session.fields.ruled(model, 'create', [relation.back.name]),
        rows,
      );
      return session.backend.link(
        relation,
        'connect',
        items.map(({ parent }, index) => [parent, rows[index]!]),
      );
    }
    if (!relation.list && this.mode === 'update')
      await releasePartner(session, relation, items[0]!.parent);
    const rows = items.map(({ parent, create }) => ({ data: create!, link: this.keyTo(parent) }));
    await session.rows.create(session, model, rows, false);
  }

  async connect(pairs: [parent: Row, row: Row][]): Promise<void> {
    const { session, relation, model } = this;
    if (!relation.join) return this.changePairs('connect', pairs);
    await this.allowLinksTo(pairs.map(([parent]) => parent));
    const byParent = new Map<Row, Row[]>();
    for (const [parent, row] of pairs)
      if (!byParent.get(parent)?.push(row)) byParent.set(parent, [row]);
    for (const [parent, rows] of byParent) {
      if (!relation.list) await releasePartner(session, relation, parent, rows[0]);
      await relinkRows(session, model, distinctKeys(rows, model.identity), this.keyTo(parent));
    }
  }

  async disconnect(parent: Row, rows: Row[]): Promise<void> {
    const { session, relation, model } = this;
    if (rows.length === 0) return;
    if (!relation.join)
      return this.changePairs(
        'disconnect',
        rows.map((row) => [parent, row]),
      );
    await relinkRows(session, model, distinctKeys(rows, model.identity), nullKey(relation.back));
  }

  /** A many-to-many link belongs to both rows alike, so by default it needs the right to update both. */
  private async changePairs(change: 'connect' | 'disconnect', pairs: [Row, Row][]): Promise<void> {
    const { session, relation, model } = this;
    if (pairs.length === 0) return;
    await this.allowLinksTo(pairs.map(([parent]) => parent));
    // The link is a value of the other side's field too.
    const ruled = session.fields.ruled(model, 'update', [relation.back.name]);
    const rows = pairs.map(([, row]) => row);
    await session.fields.beforeUpdate(model, ruled, rows);
    session.fields.afterUpdate(model, ruled, rows);

    const rule = session.rules.has(model, 'connect') ? 'connect' : 'update';
    const size = session.rules.looksAt(model, [rule], [model]) ? 1 : pairs.length;
    for (const some of chunksOf(pairs, size)) {
      await session.require(
        model,
        rule,
        some.map(([, row]) => row),
      );
      await session.backend.link(relation, change, some);
    }
  }
}
