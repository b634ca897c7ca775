import type { Field, Model } from '../../../schema/src/model.js';
import type { BackendOptions, Reads, TransactionOptions } from '../backend/backend.js';
import type { EventBus } from './events/event-bus.js';

export const RULE_NAMES = ['read', 'create', 'update', 'delete', 'connect'] as const;
export type RuleName = (typeof RULE_NAMES)[number];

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
  transaction?: TransactionOptions;
  reads?: Reads;
  likeWildcards?: boolean;
  /** Logs a message the first time that it is given. */
  advise: (message: string) => void;
  sharedClient?: object;
  isSystem?: boolean;
}

/** What the module's options say about one Prisma schema. Without the module, the defaults. */
export class Settings implements BackendOptions {
  readonly maxTake: number;
  readonly maxBulkRows: number;
  readonly models: ReadonlyMap<Model, ModelSettings>;
  readonly hasPolicies: boolean;
  readonly maxChangedRows: number;
  readonly statementTimeout: number;
  /** The module's client, unless each request has its own. */
  readonly sharedClient: object | undefined;
  readonly transaction: TransactionOptions;
  readonly reads: Reads;
  readonly likeWildcards: boolean;
  readonly advise: (message: string) => void;
  readonly events: EventBus;
  /** Whether they are for the app's own jobs, which may set any column. */
  readonly isSystem: boolean;
  private unlimited: Settings | undefined;
  private system: Settings | undefined;

  constructor(private readonly given: Given) {
    this.maxTake = given.maxTake;
    this.maxBulkRows = given.maxBulkRows ?? Infinity;
    this.models = given.models ?? new Map<Model, ModelSettings>();
    this.hasPolicies = [...this.models.values()].some(({ policy }) => policy);
    this.maxChangedRows = given.maxChangedRows ?? DEFAULT_MAX_CHANGED_ROWS;
    this.statementTimeout = given.statementTimeout ?? Infinity;
    this.sharedClient = given.sharedClient;
    this.transaction = given.transaction ?? {};
    this.reads = given.reads ?? 'auto';
    this.likeWildcards = given.likeWildcards ?? false;
    this.advise = given.advise;
    this.events = given.events;
    this.isSystem = given.isSystem ?? false;
  }

  of(model: Model): ModelSettings {
    return this.models.get(model) ?? NOTHING;
  }

  /** Whether a rule, a hook, a computed input or a subscriber must see the model's writes. */
  observes(model: Model): boolean {
    return this.models.has(model) || this.events.models.has(model);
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
