// The nested writes that follow their parent row. Each becomes plain writes of its own model.
import type { NestedWrite } from '../../../../schema/src/actions.js';
import type { Model, Relation } from '../../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { matchNone, uniqueInput, type Filter } from '../../query/filter.js';
import { copyKey, keyOf, relatedTo, type KeyValue } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { nullKey, releasePartner, type NestedItem } from './foreign-keys.js';
import { createRows, deleteRows, updateRows } from './write-many.js';
import { keptKeys, type WriteSession } from './write-session.js';

/** Prisma compiles each bulk insert anew, which takes as long as several single ones. */
const MIN_ROWS_FOR_ONE_INSERT = 8;

export async function writeRelated(
  session: WriteSession,
  relation: Relation,
  parent: Row,
  writes: Data,
): Promise<void> {
  const related = new RelatedRows(session, relation, parent);
  for (const [write, value] of Object.entries(writes)) {
    if (write === 'set') await related.set(value as Data[]);
    else if (write === 'create' && related.fitOneInsert(toArray(value as Data[])))
      await related.write('createMany', { data: value });
    else
      for (const item of toArray(value))
        await related.write(
          write as Exclude<NestedWrite, 'set'>,
          item === true ? {} : (item as PlainObject),
        );
  }
}

class RelatedRows {
  private readonly model: Model;
  /** Matches the rows that are related now. */
  private readonly scope: Filter;
  /** The foreign key that relates a row. Many-to-many has none. */
  private readonly link: Row | undefined;

  constructor(
    private readonly session: WriteSession,
    private readonly relation: Relation,
    private readonly parent: Row,
  ) {
    const { target, join } = relation;
    const hasKey = join?.local.every(({ name }) => parent[name] !== null) ?? true;
    this.model = target;
    this.scope = hasKey ? relatedTo(relation, [parent]) : matchNone(target);
    this.link = join && copyKey(parent, join.local, join.remote);
  }

  async write(write: Exclude<NestedWrite, 'set'>, input: PlainObject): Promise<unknown> {
    const { session, model, scope } = this;
    const item = input as unknown as NestedItem;
    switch (write) {
      case 'create':
        return this.create(input);
      case 'createMany':
        return createRows(session, model, input as { data: Data[] }, this.linkOrFail());
      case 'connect':
        return this.connect(await session.findOrFail(model, input));
      case 'connectOrCreate': {
        const row = await session.find(model, item.where);
        return row ? this.connect(row) : this.create(item.create);
      }
      case 'disconnect': {
        const row = await session.find(model, input, scope);
        return row && this.disconnect(row);
      }
      case 'update':
        return session.rows.update(
          session,
          model,
          await this.find(item.where),
          item.data,
          item.where,
        );
      case 'upsert': {
        const row = await session.find(model, item.where, scope);
        return row
          ? session.rows.update(session, model, row, item.update, item.where)
          : this.create(item.create);
      }
      case 'delete':
        return session.rows.delete(session, model, await this.find(input), input);
      case 'updateMany':
        return updateRows(session, model, item, scope);
      case 'deleteMany':
        return deleteRows(session, model, { where: input }, scope);
    }
  }

  /** Whether several nested creates amount to one `createMany`, with nobody to tell the difference. */
  fitOneInsert(items: Data[]): boolean {
    const { session, model } = this;
    const names = Object.keys(items[0] ?? {});
    return (
      items.length >= MIN_ROWS_FOR_ONE_INSERT &&
      this.link !== undefined &&
      session.isDirect(model) &&
      !session.hasHooks(model, 'beforeCreate') &&
      session.call.settings.of(model).computed.length === 0 &&
      names.every((name) => model.field(name)!.kind === 'column') &&
      items.every((item) => Object.keys(item).join() === names.join())
    );
  }

  /** As in Prisma, a row that is not found is passed over. Rows that the caller cannot see stay related. */
  async set(wanted: Filter[]): Promise<void> {
    const { session, model } = this;
    const byKey = (rows: Row[]): Map<KeyValue, Row> =>
      new Map(rows.map((row) => [keyOf(row, model.identity), row]));
    const found: Row[] = [];
    for (const where of wanted) found.push(...toArray((await session.find(model, where)) ?? []));
    const next = byKey(found);
    const current = byKey(
      await session.backend.findMany(
        model,
        { where: session.visible(model, undefined, this.scope) },
        keptKeys(model),
      ),
    );

    for (const [key, row] of current) if (!next.has(key)) await this.disconnect(row);
    for (const [key, row] of next) if (!current.has(key)) await this.connect(row);
  }

  private async find(where: Filter | undefined): Promise<Row> {
    const row = await this.session.find(this.model, where, this.scope);
    if (row) return row;
    throw new RequestError(
      'NOT_FOUND',
      'A row named in a nested write was not found, or is not related.',
    );
  }

  private async create(data: Data): Promise<void> {
    const { session, relation, model } = this;
    if (!this.link) return this.pair('connect', await session.rows.create(session, model, data));
    if (!relation.list) await releasePartner(session, relation, this.parent);
    await session.rows.create(session, model, data, this.linkOrFail());
  }

  private async connect(row: Row): Promise<void> {
    const { session, relation, model } = this;
    if (!this.link) return this.changePair('connect', row);
    if (!relation.list) await releasePartner(session, relation, this.parent, row);
    await session.rows.update(session, model, row, {}, {}, this.linkOrFail());
  }

  private async disconnect(row: Row): Promise<void> {
    if (this.link)
      await this.session.rows.update(
        this.session,
        this.model,
        row,
        {},
        {},
        nullKey(this.relation.back),
      );
    else await this.changePair('disconnect', row);
  }

  /** A many-to-many link belongs to both rows alike, so by default it needs the right to update both. */
  private async changePair(write: 'connect' | 'disconnect', row: Row): Promise<void> {
    const { session, model } = this;
    await session.require(model, session.rules.has(model, 'connect') ? 'connect' : 'update', row);
    await this.pair(write, row);
  }

  private async pair(write: 'connect' | 'disconnect', row: Row): Promise<void> {
    const { source, name } = this.relation;
    const data = { [name]: { [write]: uniqueInput(this.model, row) } };
    await this.session.backend.write(source, 'update', {
      where: uniqueInput(source, this.parent),
      data,
    });
  }

  private linkOrFail(): Row {
    if (!Object.values(this.link!).includes(null)) return this.link!;
    throw new RequestError(
      'BAD_USER_INPUT',
      `No row can refer to this ${this.relation.source.graphqlName}, since the key that it would refer to is null.`,
    );
  }
}
