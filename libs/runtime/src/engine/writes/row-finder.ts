import type { Model } from '../../../../schema/src/model.js';
import type { Backend } from '../../backend/backend.js';
import { countRows, findByKeys, findFirst, findMany } from '../../backend/reading.js';
import {
  flattenKeys,
  matchNone,
  narrow,
  splitUnique,
  type Filter,
  type UniqueParts,
} from '../../query/filter.js';
import { flags, keyColumns, matchKeys, stringify } from '../../query/keys.js';
import { breakTies } from '../../query/ordering.js';
import { notFound, pastLimit } from '../../query/request-error.js';
import { keyMasks } from '../../query/restrict-filter.js';
import type { Omissions, Row } from '../../query/row.js';
import type { Write } from '../../query/write.js';
import type { Call } from '../call.js';
import { visibleRows } from '../policies/restrict.js';
import type { Rules } from '../policies/rules.js';
import type { Attempt } from './attempts.js';

/** Keeps the client's own `omit` from taking the columns that rows are linked by. */
export function keptKeys(model: Model): Omissions {
  return flags(keyColumns(model), false);
}

/** Finds the rows that a mutation names, among those that its caller may read. */
export class RowFinder {
  private rowsHeld = 0;

  constructor(
    /** Its backend is that of the transaction. */
    readonly call: Call,
    /** As they hold at this point of the mutation. */
    readonly rules: Rules,
    readonly attempt: Attempt,
  ) {}

  get backend(): Backend {
    return this.call.backend;
  }

  /** `where` is the caller's, and may be a unique input. The conditions are ours. */
  visible(model: Model, where: Filter | undefined, ...conditions: Filter[]): Filter {
    return narrow(
      visibleRows(this.rules, model, where && flattenKeys(model, where)),
      ...conditions,
    );
  }

  find(model: Model, where: Filter | undefined, ...conditions: Filter[]): Promise<Row | null> {
    return findFirst(
      this.backend,
      model,
      this.visible(model, where, ...conditions),
      keptKeys(model),
    );
  }

  async findOrFail(model: Model, where: Filter | undefined, ...conditions: Filter[]): Promise<Row> {
    const row = await this.find(model, where, ...conditions);
    if (!row) throw notFound(model);
    return row;
  }

  /** Notes that what follows was chosen because these rows were there, or were not. */
  choseBy(model: Model, inputs: Filter[], wereFound: boolean, ...conditions: Filter[]): void {
    this.attempt.choices.push(async (backend) => {
      const rows = await this.findAllBy(backend, model, inputs, conditions);
      return rows.some((row) => (row !== null) !== wereFound);
    });
  }

  /** The rows that some unique inputs name, by one statement for each form of them. */
  findAll(model: Model, inputs: Filter[], ...conditions: Filter[]): Promise<(Row | null)[]> {
    return this.findAllBy(this.backend, model, inputs, conditions);
  }

  private async findAllBy(
    backend: Backend,
    model: Model,
    inputs: Filter[],
    conditions: Filter[],
  ): Promise<(Row | null)[]> {
    if (inputs.length === 1) {
      const where = this.visible(model, inputs[0], ...conditions);
      return [await findFirst(backend, model, where, keptKeys(model))];
    }
    const forms = new Map<string, (UniqueParts & { index: number })[]>();
    for (const [index, input] of inputs.entries()) {
      const parts = { ...splitUnique(model, input), index };
      const form = stringify([parts.key.name, parts.rest]);
      if (!forms.get(form)?.push(parts)) forms.set(form, [parts]);
    }
    const rows = inputs.map((): Row | null => null);
    const selection = { model, omit: keptKeys(model), relations: [] };
    for (const all of forms.values()) {
      const { key, rest } = all[0]!;
      const where = this.visible(
        model,
        rest,
        ...conditions,
        ...keyMasks(this.rules, model, key.columns),
      );
      const found = await findByKeys(
        backend,
        selection,
        key.columns,
        all.map(({ values }) => values),
        where,
      );
      all.forEach(({ index }, place) => (rows[index] = found[place]!));
    }
    return rows;
  }

  /** The rows of a write that names them by a filter, in the order of their id. All are kept until the commit, so they are bounded. */
  async findBounded(
    model: Model,
    { where, limit = Infinity }: Write,
    omit: Omissions,
    option: 'maxChangedRows' | 'maxBulkRows' = 'maxChangedRows',
  ): Promise<Row[]> {
    const { settings } = this.call;
    const room = Math.min(settings.maxChangedRows - this.rowsHeld, settings[option]);
    const take = Math.min(limit, room + 1);
    const orderBy = breakTies([], model.identity);
    const query = { where, orderBy, ...(take < Infinity && { take }) };
    const rows = await findMany(this.backend, model, query, omit);
    this.rowsHeld += rows.length;
    if (rows.length <= room) return rows;
    throw rows.length > settings[option] && option === 'maxBulkRows'
      ? pastLimit(
          `The mutation would change more rows of ${model.graphqlName} one at a time`,
          option,
          settings,
        )
      : pastLimit(
          `The mutation would change more rows of ${model.graphqlName}`,
          'maxChangedRows',
          settings,
        );
  }

  /** The filter for a statement that writes these rows. Where it cannot have this one, they are locked and checked first. */
  async writeFilter(model: Model, rows: Row[], where: Filter): Promise<Filter> {
    const { backend } = this;
    if (backend.canWriteWhere(model, where)) return where;
    await backend.lock(model, rows);
    const own = narrow(where, matchKeys(rows, model.identity, model.identity));
    return (await countRows(backend, model, { where: own })) < rows.length ? matchNone(model) : {};
  }
}
