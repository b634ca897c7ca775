import type { EventName } from '../../../../schema/src/actions.js';
import type { Column, Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import type { Backend } from '../../backend/backend.js';
import { checkHookData } from '../../query/field-checks.js';
import { flattenKeys, narrow, type Filter } from '../../query/filter.js';
import { flags, matchKeys } from '../../query/keys.js';
import type { InsertedRows } from '../../query/nested-inserts.js';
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
import { FinalChecks } from './final-checks.js';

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
  return flags(
    [...model.identity, ...model.relations.flatMap(({ join }) => join?.local ?? [])],
    false,
  );
}

/** The writes of one row. Nested writes lead back to them, at any depth. */
export interface RowWrites {
  create(session: WriteSession, model: Model, data: Data, link?: Row): Promise<Row>;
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

/** The state of one mutation whose rows are written one call at a time, in one transaction. */
export class WriteSession {
  readonly checks = new FinalChecks();
  /** What computed inputs have looked up. */
  readonly lookups = new Map<string, Row>();

  readonly inserted: InsertedRows = new Map();
  /** The created rows whose own call made all their nested writes. */
  readonly complete = new Set<Row>();
  /** The hooks that left out some of the data that they were given. */
  readonly droppedBy = new Set<string>();
  private readonly afterHooks: (() => unknown)[] = [];

  constructor(
    /** Its backend is that of the transaction. */
    readonly call: Call,
    readonly rules: Rules,
    readonly rows: RowWrites,
    /** Whether the client that began the transaction reaches a model's table with nothing between. */
    readonly isDirect: (model: Model) => boolean,
    /** Whether nested creates may stay inside their parent's call. */
    readonly inlinesInserts: boolean,
  ) {}

  get hasAfterHooks(): boolean {
    return this.afterHooks.length > 0;
  }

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
    return this.backend.findFirst(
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

  /** Refuses unless the rule allows this row as it is now. */
  async require(model: Model, rule: RuleName, row: Row): Promise<void> {
    const verdict = this.rules.verdict(model, rule);
    if (verdict === true) return;
    const where = verdict && narrow(matchKeys([row], model.identity, model.identity), verdict);
    if (!where || (await this.backend.count(model, where)) === 0) throw forbidden(model, rule);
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
