import type { EventName } from '../../../../schema/src/actions.js';
import type { Column, Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import type { Backend } from '../../backend/backend.js';
import { findByKeys, findFirst } from '../../backend/reading.js';
import { checkHookData } from '../../query/field-checks.js';
import {
  flattenKeys,
  narrow,
  splitUnique,
  type Filter,
  type UniqueParts,
} from '../../query/filter.js';
import { flags, keyColumns, stringify } from '../../query/keys.js';
import { notFound, RequestError } from '../../query/request-error.js';
import type { Omissions, Row } from '../../query/row.js';
import { outOfRange, rangeFilter } from '../../query/validation.js';
import type { Data } from '../../query/write.js';
import type { Call } from '../call.js';
import { runHook } from '../callbacks.js';
import { visibleRows } from '../policies/restrict.js';
import type { Rules } from '../policies/rules.js';
import type { HookName, RuleName } from '../settings.js';
import { publish } from '../transaction.js';
import { Checks } from './checks.js';

const EVENT_AFTER: Partial<Record<HookName, EventName>> = {
  afterCreate: 'created',
  afterUpdate: 'updated',
  afterDelete: 'deleted',
};

export function forbidden(model: Model, rule: RuleName): RequestError {
  return new RequestError('FORBIDDEN', `You may not ${rule} this ${model.graphqlName}.`);
}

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
}

/** The state of one mutation that is taken apart, in one transaction. */
export class WriteSession {
  /** They wait until the whole mutation is written, since a rule may look at rows that a later nested write makes. */
  readonly checks = new Checks();
  /** What computed inputs have looked up. */
  readonly lookups = new Map<string, Row>();

  /** The hooks that left out some of the data that they were given. */
  readonly droppedBy = new Set<string>();
  private readonly afterHooks: (() => unknown)[] = [];

  constructor(
    /** Its backend is that of the transaction. */
    readonly call: Call,
    readonly rules: Rules,
    readonly rows: RowWrites,
  ) {}

  get backend(): Backend {
    return this.call.backend;
  }

  /** The columns that an update may not give another value. */
  fixedColumns(model: Model): Column[] {
    return this.call.settings.isSystem ? [] : model.columns.filter(({ computed }) => computed);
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

  /** The rows that some unique inputs name, by one statement for each form of them. */
  async findAll(model: Model, inputs: Filter[], ...conditions: Filter[]): Promise<(Row | null)[]> {
    if (inputs.length === 1) return [await this.find(model, inputs[0], ...conditions)];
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
        this.backend,
        selection,
        key.columns,
        all.map(({ values }) => values),
        where,
      );
      all.forEach(({ index }, place) => (rows[index] = found[place]!));
    }
    return rows;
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
  checkFinally(model: Model, rule: 'create' | 'update', rows: Row[]): void {
    for (const filter of this.rules.conditions(model, rule))
      this.checks.add(model, rule, filter, rows, () => forbidden(model, rule));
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
    if (event && this.call.settings.events.models.has(model))
      publish(this.call, [{ model, name: event, row: details.row as Row }]);
    for (const hook of this.call.settings.of(model).hooks[name] ?? []) {
      this.afterHooks.push(() => runHook(this.call, model, hook, details));
    }
  }

  async runAfterHooks(): Promise<void> {
    for (const hook of this.afterHooks) await hook();
  }
}
