import type { EventName } from '../../../../schema/src/actions.js';
import type { Column, Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import type { Backend } from '../../backend/backend.js';
import { countRows, findByKeys, findFirst, findMany } from '../../backend/reading.js';
import { checkHookData } from '../../query/field-checks.js';
import {
  flattenKeys,
  matchNone,
  narrow,
  splitUnique,
  type Filter,
  type UniqueParts,
} from '../../query/filter.js';
import { copyKey, flags, keyColumns, matchKeys, stringify } from '../../query/keys.js';
import { breakTies } from '../../query/ordering.js';
import { notFound, pastLimit } from '../../query/request-error.js';
import type { Omissions, Row } from '../../query/row.js';
import { outOfRange, rangeFilter } from '../../query/validation.js';
import type { Data, Write } from '../../query/write.js';
import type { Call } from '../call.js';
import { runHook } from '../callbacks.js';
import { visibleRows } from '../policies/restrict.js';
import { forbidden, type Rules } from '../policies/rules.js';
import type { HookName, RuleName } from '../settings.js';
import type { Attempt } from './attempts.js';
import { Checks } from './checks.js';
import { refuseOverriding } from './overriding.js';
import { UnprovenRows } from './unproven-rows.js';
import { WriteEvents } from './write-events.js';

const EVENT_AFTER: Partial<Record<HookName, EventName>> = {
  afterCreate: 'created',
  afterUpdate: 'updated',
  afterDelete: 'deleted',
};

/** Keeps the client's own `omit` from taking the columns that rows are linked by. */
export function keptKeys(model: Model): Omissions {
  return flags(keyColumns(model), false);
}

export interface NewRow {
  data: Data;
  /** The foreign key to the parent of a nested write. */
  link?: Row;
}

/** Nested writes lead back to these, at any depth. */
export interface RowWrites {
  /** Gives the rows in the order of the items. Unless it `wantsRows`, it may give none. */
  create(session: WriteSession, model: Model, items: NewRow[], wantsRows?: boolean): Promise<Row[]>;
  update(
    session: WriteSession,
    model: Model,
    before: Row,
    data: Data,
    picked?: Filter,
    link?: Row,
  ): Promise<Row>;
  delete(session: WriteSession, model: Model, row: Row, picked?: Filter): Promise<void>;
  /** These two take a filter that has the rules in it already. */
  updateWhere(
    session: WriteSession,
    model: Model,
    before: Row,
    data: Data,
    permitted: () => Filter,
  ): Promise<Row>;
  deleteWhere(session: WriteSession, model: Model, row: Row, permitted: Filter): Promise<void>;
}

/** The state of one mutation that is taken apart, in one transaction. */
export class WriteSession {
  /** They wait until the whole mutation is written, since a rule may look at rows that a later nested write makes. */
  readonly checks = new Checks();
  /** What computed inputs have looked up. */
  readonly lookups = new Map<string, Row>();

  /** The hooks that left out some of the data that they were given. */
  readonly droppedBy = new Set<string>();
  readonly unproven: UnprovenRows;
  /** As they hold at this point of the mutation. */
  readonly rules: Rules;
  readonly events: WriteEvents;
  private readonly afterHooks: (() => unknown)[] = [];
  private rowsHeld = 0;

  constructor(
    /** Its backend is that of the transaction. */
    readonly call: Call,
    private readonly finalRules: Rules,
    readonly rows: RowWrites,
    readonly attempt: Attempt,
  ) {
    this.unproven = new UnprovenRows(call.backend, finalRules);
    this.rules = finalRules.adjustedBy(this.unproven.discount);
    this.events = new WriteEvents(call);
  }

  get backend(): Backend {
    return this.call.backend;
  }

  /** The columns that an update may not give another value. */
  fixedColumns(model: Model): Column[] {
    return this.call.settings.isSystem ? [] : model.columns.filter(({ computed }) => computed);
  }

  refuseChangingFixed(model: Model, rows: Row[], given: Row, computed: Row): void {
    const fixed = this.fixedColumns(model);
    for (const row of rows)
      refuseOverriding(model, given, { ...copyKey(row, fixed, fixed), ...computed });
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
      const where = this.visible(model, rest, ...conditions);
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

  /** Refuses unless the rule allows each of these rows as it is now. */
  async require(model: Model, rule: RuleName, rows: Row[]): Promise<void> {
    const verdict = this.rules.verdict(model, rule);
    if (verdict === true || rows.length === 0) return;
    if (verdict === false) throw forbidden(model, rule);
    const now = new Checks();
    now.add(model, rule, verdict, rows, () => forbidden(model, rule));
    await now.run(this.backend);
  }

  /** Has these rows checked against a rule once the whole mutation is written. */
  checkFinally(model: Model, rule: 'create' | 'update' | 'connect', rows: Row[]): void {
    for (const filter of this.finalRules.conditions(model, rule))
      this.checks.add(model, rule, filter, rows, () => forbidden(model, rule));
  }

  async created(model: Model, rows: Row[]): Promise<void> {
    this.checkFinally(model, 'create', rows);
    for (const row of rows) this.after(model, 'afterCreate', { row });
    await this.unproven.addCreated(model, rows);
  }

  /** `pairs` are the rows as they are, and as they were. */
  async updated(model: Model, pairs: [row: Row, previous: Row][]): Promise<void> {
    for (const [row, previous] of pairs) {
      this.checks.replace(model, previous, row);
      this.unproven.replace(model, previous, row);
      this.after(model, 'afterUpdate', { row, previous });
    }
    this.checkFinally(
      model,
      'update',
      pairs.map(([row]) => row),
    );
    await this.unproven.addMoved(model, pairs);
  }

  deleted(model: Model, rows: Row[]): void {
    for (const row of rows) {
      this.checks.replace(model, row, undefined);
      this.unproven.replace(model, row, undefined);
      this.after(model, 'afterDelete', { row });
    }
  }

  /** A link to a row of a model that has a `connect` rule needs that rule. A new row may meet it only in the end. */
  async requireConnect(model: Model, rows: Row[], areNew: boolean): Promise<void> {
    if (!this.rules.has(model, 'connect')) return;
    if (areNew) this.checkFinally(model, 'connect', rows);
    else await this.require(model, 'connect', rows);
  }

  /** The result of an increment is known only to the database, so its range is checked there. */
  checkArithmetic(model: Model, data: Data, rows: Row[]): void {
    for (const [name, operation] of Object.entries(data)) {
      const column = model.column(name);
      const filter =
        isPlainObject(operation) && !('set' in operation) ? rangeFilter(column) : undefined;
      if (filter)
        this.checks.add(model, `range of ${name}`, filter, rows, () => outOfRange(model, column));
    }
  }

  /** Whether a hook or a subscription needs to be told of each row. */
  hasHooks(model: Model, ...names: HookName[]): boolean {
    const { settings } = this.call;
    return names.some(
      (name) =>
        settings.of(model).hooks[name] ?? (EVENT_AFTER[name] && settings.events.models.has(model)),
    );
  }

  /** Runs the hooks in turn. Each may change `data`, or return its replacement. */
  async before(
    model: Model,
    name: HookName,
    details: PlainObject & { data?: Data },
  ): Promise<Data> {
    let { data = {} } = details;
    for (const hook of this.call.settings.of(model).hooks[name] ?? []) {
      const given = { ...data };
      const result = await runHook(this.call, model, hook, {
        ...details,
        ...(details.data && { data }),
      });
      if (!details.data) continue;
      if (isPlainObject(result)) data = result;
      checkHookData(model, given, data, hook.place);
      if (Object.keys(given).some((key) => data[key] === undefined)) this.droppedBy.add(hook.place);
    }
    return data;
  }

  /** These wait for the final checks, so that a refused mutation sets nothing off. */
  after(model: Model, name: HookName, details: PlainObject): void {
    const event = EVENT_AFTER[name];
    if (event) this.events.add(model, event, details.row as Row);
    for (const hook of this.call.settings.of(model).hooks[name] ?? []) {
      this.afterHooks.push(() => runHook(this.call, model, hook, details));
    }
  }

  async runAfterHooks(): Promise<void> {
    for (const hook of this.afterHooks) await hook();
  }
}
