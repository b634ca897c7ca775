// The three ways in which a bulk write reaches its rows. In each, a row is written only if it still
// matches when its turn comes, and is otherwise left out of the count.
import type { Model } from '../../../../schema/src/model.js';
import { inChunks } from '../../backend/chunks.js';
import { countRows, findFirst, findMany } from '../../backend/reading.js';
import { narrow, type Filter } from '../../query/filter.js';
import { matchKeys } from '../../query/keys.js';
import { breakTies } from '../../query/ordering.js';
import { looksAt } from '../../query/reach.js';
import { RequestError } from '../../query/request-error.js';
import type { Omissions, Row } from '../../query/row.js';
import { idAlone } from '../../query/selection.js';
import type { Data } from '../../query/write.js';
import { blamedFor } from '../callbacks.js';
import { forbidden } from '../policies/rules.js';
import { isMissingRow, LostRows } from './attempts.js';
import type { Changed } from './create-many.js';
import { refersToItself } from './found-rows.js';
import { keptKeys } from './row-finder.js';
import type { WriteSession } from './write-session.js';

export interface Bulk {
  where?: Filter;
  data?: Data;
  limit?: number;
  atMost?: number;
}

export class BulkWrite {
  /**
   * Whether the filter is left out of the statements that write. Writing one row may change which
   * others match, and a single statement would not notice. Or Prisma cannot take the filter.
   */
  private readonly isEntangled: boolean;

  private constructor(
    private readonly session: WriteSession,
    private readonly model: Model,
    private readonly rule: 'update' | 'delete',
    /** The caller's filter, with the rules in it. */
    private readonly where: Filter,
    private readonly bounds: Bulk,
  ) {
    this.isEntangled =
      looksAt(model, where, [model]) ||
      !session.backend.canWriteWhere(model, where) ||
      (rule === 'delete' && refersToItself(model));
  }

  static async open(
    session: WriteSession,
    model: Model,
    rule: 'update' | 'delete',
    args: Bulk,
    scope: Filter | undefined,
  ): Promise<BulkWrite> {
    if (session.rules.verdict(model, rule) === false) throw forbidden(model, rule);
    const conditions = [...(scope ? [scope] : []), ...session.rules.conditions(model, rule)];
    const where = session.visible(model, args.where, ...conditions);
    const bulk = new BulkWrite(session, model, rule, where, args);
    const { atMost, limit = Infinity } = args;
    // So that a mistaken filter is refused before the work, and not after it.
    if (atMost !== undefined && atMost < limit)
      bulk.within(await countRows(session.backend, model, { where, take: atMost + 1 }));
    return bulk;
  }

  async atOnce(data?: Data): Promise<Changed> {
    const { session, model, rule, where } = this;
    const { limit } = this.bounds;
    // Under a limit the database would choose the rows, and nothing could tell whose files to remove.
    const needsIds = limit !== undefined && session.call.settings.files?.observes(model);
    if (needsIds || !session.backend.canWriteWhere(model, where))
      return this.inBatches(idAlone(model), (_, write) => write(data));
    const write = { where, ...(data && { data }), ...(limit !== undefined && { limit }) };
    const { count } = await session.change(model, `${rule}Many`, write);
    return { count: this.within(count), rows: [] };
  }

  /** `change` is given rows that are locked, and the statement that writes just those. */
  async inBatches(
    omit: Omissions,
    change: (rows: Row[], write: (data?: Data) => Promise<void>) => Promise<void>,
  ): Promise<Changed> {
    const { session, model, rule } = this;
    const rows = await this.locked(await this.ids('maxChangedRows'), omit);
    const where = this.isEntangled ? {} : this.where;
    if (rows.length === 0) return { count: 0, rows };
    await change(rows, async (data) => {
      await inChunks(model, rows, model.identity, { where, data }, async (some) => {
        const write = { where: narrow(where, this.keysOf(some)), ...(data && { data }) };
        const { count } = await session.change(model, `${rule}Many`, write);
        if (count < some.length) throw new LostRows();
        return [];
      });
    });
    return { count: rows.length, rows };
  }

  /** Where it can be helped, no row is locked before its hook has run, which may wait for someone who needs it. */
  async byRow(change: (row: Row, where: Filter) => Promise<Row>): Promise<Changed> {
    const { session, model, isEntangled } = this;
    const ids = await this.ids('maxBulkRows');
    const where = isEntangled ? {} : this.where;
    const rows: Row[] = [];
    for (const id of isEntangled ? await this.locked(ids, keptKeys(model)) : ids) {
      const own = narrow(where, this.keysOf([id]));
      const row = await findFirst(session.backend, model, own, keptKeys(model));
      // It was locked, so it went with an earlier one.
      if (!row && isEntangled && this.rule === 'delete') rows.push(id);
      if (!row) continue;
      try {
        rows.push(await change(row, where));
      } catch (error) {
        if (!isMissingRow(error) || blamedFor(error)) throw error;
      }
    }
    return { count: rows.length, rows };
  }

  private async ids(option: 'maxChangedRows' | 'maxBulkRows'): Promise<Row[]> {
    const { session, model, where, bounds } = this;
    const ids = await session.findBounded(model, { ...bounds, where }, idAlone(model), option);
    this.within(ids.length);
    return ids;
  }

  /** Those that still match once they are ours, as they are then. */
  private locked(ids: Row[], omit: Omissions): Promise<Row[]> {
    const { session, model, where } = this;
    const orderBy = breakTies([], model.identity);
    return inChunks(model, ids, model.identity, where, async (some) => {
      await session.backend.lock(model, some);
      const query = { where: narrow(where, this.keysOf(some)), orderBy };
      return findMany(session.backend, model, query, omit);
    });
  }

  private keysOf(rows: Row[]): Filter {
    return matchKeys(rows, this.model.identity, this.model.identity);
  }

  private within(count: number): number {
    const { atMost = Infinity } = this.bounds;
    if (count <= atMost) return count;
    throw new RequestError(
      'CONFLICT',
      `More than ${atMost} of ${this.model.graphqlName} would be ${this.rule}d (atMost), so none was.`,
      { maximum: atMost },
    );
  }
}
