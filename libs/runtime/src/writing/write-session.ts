import type { EventName } from '../../../schema/src/actions.js';
import type { Model } from '../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { notFound, PrismaGraphQLError } from '../errors/request-error.js';
import type { RowEvent } from '../events/event-bus.js';
import type { Call } from '../execution/call.js';
import { delegateOf, type Delegate } from '../execution/prisma-client.js';
import type { HookName } from '../execution/schema-settings.js';
import { flags, matchKeys } from '../loading/keys.js';
import { flattenKeys, narrow } from '../metadata/filters.js';
import { visibleRows } from '../policies/restrict.js';
import type { RuleName, Rules } from '../policies/rules.js';
import { FinalChecks } from './final-checks.js';
import type { InsertedRows } from './nested-inserts.js';

const EVENT_AFTER: Partial<Record<HookName, EventName>> = {
  afterCreate: 'created',
  afterUpdate: 'updated',
  afterDelete: 'deleted',
};

export function forbidden(model: Model, rule: RuleName): PrismaGraphQLError {
  return new PrismaGraphQLError('FORBIDDEN', `You may not ${rule} this ${model.graphqlName}.`);
}

/** The state of one mutation whose rows are written one call at a time, in one transaction. */
export class WriteSession {
  readonly checks = new FinalChecks();
  /** What computed inputs have looked up. */
  readonly lookups = new Map<string, PlainObject>();
  /** To publish once the transaction has been committed. */
  readonly events: RowEvent[] = [];
  readonly inserted: InsertedRows = new Map();
  /** The created rows whose own call made all their nested writes. */
  readonly complete = new Set<PlainObject>();
  private readonly afterHooks: (() => unknown)[] = [];

  constructor(
    /** Its client is that of the transaction. */
    readonly call: Call,
    readonly rules: Rules,
    /** Whether the client that began the transaction reaches a model's table with nothing between. */
    readonly isUntouched: (model: Model) => boolean,
    /** Whether nested creates may stay inside their parent's call. */
    readonly folds: boolean,
  ) {}

  get hasAfterHooks(): boolean {
    return this.afterHooks.length > 0;
  }

  delegate(model: Model): Delegate {
    return delegateOf(this.call.client, model);
  }

  /** An argument that keeps the client's own `omit` from taking the columns that rows are linked by. */
  withKeys(model: Model): { omit: PlainObject } {
    return {
      omit: flags(
        [...model.identity, ...model.relations.flatMap(({ join }) => join?.local ?? [])],
        false,
      ),
    };
  }

  /** `where` is the caller's, and may be a unique input. The conditions are ours. */
  visible(model: Model, where: PlainObject | undefined, ...conditions: PlainObject[]): PlainObject {
    return narrow(
      visibleRows(this.rules, model, where && flattenKeys(model, where)),
      ...conditions,
    );
  }

  find(
    model: Model,
    where: PlainObject | undefined,
    ...conditions: PlainObject[]
  ): Promise<PlainObject | null> {
    return this.delegate(model).findFirst({
      where: this.visible(model, where, ...conditions),
      ...this.withKeys(model),
    });
  }

  async findOrFail(
    model: Model,
    where: PlainObject | undefined,
    ...conditions: PlainObject[]
  ): Promise<PlainObject> {
    const row = await this.find(model, where, ...conditions);
    if (!row) throw notFound(model);
    return row;
  }

  /** Refuses unless the rule allows this row as it is now. */
  async require(model: Model, rule: RuleName, row: PlainObject): Promise<void> {
    const verdict = this.rules.verdict(model, rule);
    if (verdict === true) return;
    const where = verdict && narrow(matchKeys([row], model.identity, model.identity), verdict);
    if (!where || (await this.delegate(model).count({ where })) === 0) throw forbidden(model, rule);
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
    details: PlainObject & { data?: PlainObject },
  ): Promise<PlainObject> {
    let { data = {} } = details;
    for (const hook of this.call.settings.of(model).hooks[name] ?? []) {
      const result = await hook({
        ...hookEvent(this.call, model),
        ...details,
        ...(details.data && { data }),
      });
      if (isPlainObject(result)) data = result;
    }
    return data;
  }

  /** These wait for the final checks, so that a refused mutation sets nothing off. */
  after(model: Model, name: HookName, details: PlainObject): void {
    const event = EVENT_AFTER[name];
    if (event && this.call.settings.events.models.has(model))
      this.events.push({ model, name: event, row: details.row as PlainObject });
    for (const hook of this.call.settings.of(model).hooks[name] ?? []) {
      this.afterHooks.push(() => hook({ ...hookEvent(this.call, model), ...details }));
    }
  }

  async runAfterHooks(): Promise<void> {
    for (const hook of this.afterHooks) await hook();
  }
}

export function hookEvent({ scope, client }: Call, model: Model): PlainObject {
  return { model: model.name, context: scope.context, prisma: client };
}
