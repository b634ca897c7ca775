import type { EventName } from '../../../../schema/src/actions.js';
import type { Column, Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import type { Returning, WriteResult } from '../../backend/backend.js';
import { checkHookData } from '../../query/field-checks.js';
import type { Filter } from '../../query/filter.js';
import { copyKey } from '../../query/keys.js';
import type { Row } from '../../query/row.js';
import { outOfRange, rangeFilter } from '../../query/validation.js';
import type { Data, Write } from '../../query/write.js';
import type { Call } from '../call.js';
import { runHook } from '../callbacks.js';
import { forbidden, type Rules } from '../policies/rules.js';
import type { HookName, RuleName } from '../settings.js';
import type { Attempt } from './attempts.js';
import { Checks } from './checks.js';
import { NamedFields } from './named-fields.js';
import { refuseOverriding } from './overriding.js';
import { RowFinder } from './row-finder.js';
import { UnprovenRows } from './unproven-rows.js';
import { WriteEvents } from './write-events.js';

const EVENT_AFTER: Partial<Record<HookName, EventName>> = {
  afterCreate: 'created',
  afterUpdate: 'updated',
  afterDelete: 'deleted',
};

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
export class WriteSession extends RowFinder {
  /** They wait until the whole mutation is written, since a rule may look at rows that a later nested write makes. */
  readonly checks = new Checks();
  /** What computed inputs have looked up. */
  readonly lookups = new Map<string, Row>();

  /** The hooks that left out some of the data that they were given. */
  readonly droppedBy = new Set<string>();
  readonly unproven: UnprovenRows;
  readonly events: WriteEvents;
  readonly fields: NamedFields;
  /** What a soft delete stamps its rows with. */
  readonly now = new Date();
  /** The caller's data for each row that has been written from some. */
  readonly sources = new WeakMap<Row, Data>();
  private readonly afterHooks: (() => unknown)[] = [];

  constructor(
    call: Call,
    private readonly finalRules: Rules,
    readonly rows: RowWrites,
    attempt: Attempt,
    /** Where the data of each row stands among the arguments. */
    private readonly paths: ReadonlyMap<Data | undefined, string>,
  ) {
    const unproven = new UnprovenRows(call.backend, finalRules);
    super(call, finalRules.adjustedBy(unproven.discount), attempt);
    this.unproven = unproven;
    this.events = new WriteEvents(call);
    this.fields = new NamedFields(call, this.rules, finalRules, this.checks);
  }

  /** Every update and delete goes through here, so that none misses a version or a file, or removes a row that is to be kept. */
  async change<Operation extends 'update' | 'updateMany' | 'delete' | 'deleteMany'>(
    model: Model,
    operation: Operation,
    args: Write,
    returning?: Returning,
  ): Promise<WriteResult<Operation>> {
    const { softDelete, version } = model;
    const isDelete = operation.startsWith('delete');
    await this.call.settings.files?.beforeChange(this.call, model, isDelete, args);
    if (isDelete ? !softDelete : !version)
      return this.backend.write(model, operation, args, returning);
    const data = {
      ...(version && { [version.name]: { increment: 1 } }),
      ...(isDelete ? { [softDelete!.name]: this.now } : (args.data as Data)),
    };
    return this.backend.write(
      model,
      operation.replace('delete', 'update') as Operation,
      { ...args, data },
      returning,
    );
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
    source?: Data,
  ): Promise<Data> {
    let { data = {} } = details;
    for (const hook of this.call.settings.of(model).hooks[name] ?? []) {
      const given = { ...data };
      const result = await runHook(
        this.call,
        model,
        hook,
        {
          ...details,
          ...(details.data && { data }),
        },
        this.paths.get(source),
      );
      if (!details.data) continue;
      if (isPlainObject(result)) data = result;
      checkHookData(model, given, data, hook.place);
      if (Object.keys(given).some((key) => data[key] === undefined)) this.droppedBy.add(hook.place);
    }
    return data;
  }

  /** These wait for the final checks, so that a refused mutation sets nothing off. */
  after(model: Model, name: HookName, details: PlainObject, event = EVENT_AFTER[name]): void {
    if (event) this.events.add(model, event, details.row as Row);
    for (const hook of this.call.settings.of(model).hooks[name] ?? []) {
      const path = this.paths.get(this.sources.get(details.row as Row));
      this.afterHooks.push(() => runHook(this.call, model, hook, details, path));
    }
  }

  async runAfterHooks(): Promise<void> {
    for (const hook of this.afterHooks) await hook();
  }
}
