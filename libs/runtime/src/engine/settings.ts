import { sourcesOf, type Column, type Field, type Model } from '../../../schema/src/model.js';
import type { BackendOptions, Reads, TransactionOptions } from '../backend/backend.js';
import { liveRows } from '../query/soft-delete.js';
import type { EventBus } from './events/event-bus.js';
import type { Files } from './files.js';

export const RULE_NAMES = ['read', 'create', 'update', 'delete', 'connect', 'restore'] as const;
export type RuleName = (typeof RULE_NAMES)[number];

export const FIELD_RULE_NAMES = ['read', 'create', 'update'] as const;
export type FieldRuleName = (typeof FIELD_RULE_NAMES)[number];

/** Gives the filter that a key or an operator of the app's stands for. */
export type Meaning = (value: unknown, context: object) => unknown;

export const HOOK_NAMES = [
  ...(['before', 'after'] as const),
  ...(['beforeCreate', 'beforeUpdate', 'beforeDelete'] as const),
  ...(['afterCreate', 'afterUpdate', 'afterDelete'] as const),
];
export type HookName = (typeof HOOK_NAMES)[number];

/** A function of the app's, and where its options have it. */
export interface Callback {
  place: string;
  run: (event: object) => unknown;
}

/** What the module's options say about one model. */
export interface ModelSettings {
  policy?: Partial<Record<RuleName, unknown>>;
  fieldRules?: ReadonlyMap<Field, Partial<Record<FieldRuleName, unknown>>>;
  computed: { field: Field; create?: Callback; update?: Callback }[];
  hooks: Partial<Record<HookName, Callback[]>>;
}

const DEFAULT_MAX_CHANGED_ROWS = 50_000;

const NOTHING: ModelSettings = { computed: [], hooks: {} };

interface Given {
  maxTake: number;
  events: EventBus;
  maxBulkRows?: number;
  maxChangedRows?: number;
  statementTimeout?: number;
  models?: ReadonlyMap<Model, ModelSettings>;
  meanings?: ReadonlyMap<string, Meaning>;
  transaction?: TransactionOptions;
  reads?: Reads;
  likeWildcards?: boolean;
  /** Logs a message the first time that it is given. */
  advise: (message: string) => void;
  sharedClient?: object;
  files?: Files<object>;
  isSystem?: boolean;
}

/** What the module's options say about one Prisma schema. Without the module, the defaults. */
export class Settings implements BackendOptions {
  readonly maxTake: number;
  readonly maxBulkRows: number;
  readonly models: ReadonlyMap<Model, ModelSettings>;
  readonly hasPolicies: boolean;
  /** By their places in the options, such as `filters.Task.overdue` and `operators.notEq`. */
  readonly meanings: ReadonlyMap<string, Meaning>;
  readonly maxChangedRows: number;
  readonly statementTimeout: number;
  /** The module's client, unless each request has its own. */
  readonly sharedClient: object | undefined;
  readonly transaction: TransactionOptions;
  readonly reads: Reads;
  readonly likeWildcards: boolean;
  readonly advise: (message: string) => void;
  readonly events: EventBus;
  /** Where the schema has uploads. */
  readonly files: Files<object> | undefined;
  /** Whether they are for the app's own jobs, which may set any column. */
  readonly isSystem: boolean;
  private readonly ruled = new Map<Model, Column[]>();
  private unlimited: Settings | undefined;
  private system: Settings | undefined;

  constructor(private readonly given: Given) {
    this.maxTake = given.maxTake;
    this.maxBulkRows = given.maxBulkRows ?? Infinity;
    this.models = given.models ?? new Map<Model, ModelSettings>();
    this.hasPolicies = [...this.models.values()].some(
      ({ policy, fieldRules }) => policy ?? fieldRules,
    );
    this.meanings = given.meanings ?? new Map<string, Meaning>();
    for (const [model, { fieldRules }] of this.models) {
      const hasRule = (column: Column): boolean => fieldRules?.get(column)?.read !== undefined;
      const ruled = [...model.columns, ...model.derived].filter((column) =>
        [column, ...sourcesOf(model, column)].some(hasRule),
      );
      if (ruled.length > 0) this.ruled.set(model, ruled);
    }
    this.maxChangedRows = given.maxChangedRows ?? DEFAULT_MAX_CHANGED_ROWS;
    this.statementTimeout = given.statementTimeout ?? Infinity;
    this.sharedClient = given.sharedClient;
    this.transaction = given.transaction ?? {};
    this.reads = given.reads ?? 'auto';
    this.likeWildcards = given.likeWildcards ?? false;
    this.advise = given.advise;
    this.events = given.events;
    this.files = given.files;
    this.isSystem = given.isSystem ?? false;
  }

  of(model: Model): ModelSettings {
    return this.models.get(model) ?? NOTHING;
  }

  get hasReadRules(): boolean {
    return this.ruled.size > 0;
  }

  /** The columns that have a read rule, and the derived fields that are made of one. */
  ruledColumns(model: Model): Column[] | undefined {
    return this.ruled.get(model);
  }

  /** Whether some caller may find fewer of the model's rows than its table has. */
  hidesRows(model: Model): boolean {
    return this.of(model).policy !== undefined || liveRows(model) !== undefined;
  }

  /** Whether a filter on the model can go to Prisma only by way of the engine. */
  rewritesFilters(model: Model): boolean {
    return this.hidesRows(model) || this.ruled.has(model) || model.derived.length > 0;
  }

  /** Whether a rule, a hook, a computed input, a subscriber or the engine itself must see the model's writes. */
  observes(model: Model): boolean {
    return (
      this.models.has(model) ||
      this.events.models.has(model) ||
      model.version !== undefined ||
      this.files?.observes(model) === true ||
      this.rewritesFilters(model)
    );
  }

  /** For the app's own code, which decides for itself how much to ask. */
  withoutLimits(): Settings {
    return (this.unlimited ??= new Settings({ ...this.given, maxBulkRows: Infinity }));
  }

  /** For the app's own jobs. There is no caller for a policy or a computed input to ask about. */
  forSystem(): Settings {
    if (this.system) return this.system;
    const hooked = [...this.models].filter(([, { hooks }]) => Object.keys(hooks).length > 0);
    const models = new Map(hooked.map(([model, { hooks }]) => [model, { computed: [], hooks }]));
    return (this.system = new Settings({
      ...this.given,
      maxBulkRows: Infinity,
      models,
      isSystem: true,
    }));
  }
}
