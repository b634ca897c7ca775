import type { Field, Model, Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { DEFAULT_MAX_TAKE } from '../arguments/page.js';
import { EventBus } from '../events/event-bus.js';
import type { PubSub } from '../events/pub-sub.js';
import type { RuleName } from '../policies/rules.js';

export const HOOK_NAMES = [
  ...(['before', 'after'] as const),
  ...([
    'beforeCreate',
    'afterCreate',
    'beforeUpdate',
    'afterUpdate',
    'beforeDelete',
    'afterDelete',
  ] as const),
];
export type HookName = (typeof HOOK_NAMES)[number];

export type Callback = (event: PlainObject) => unknown;

/** What the module's options say about one model. */
export interface ModelSettings {
  policy?: Partial<Record<RuleName, unknown>>;
  computed: { field: Field; create?: Callback; update?: Callback }[];
  hooks: Partial<Record<HookName, Callback[]>>;
}

export interface TransactionOptions {
  maxWait?: number;
  timeout?: number;
  isolationLevel?: string;
}

/** Longer than Prisma's own 2 and 5 seconds, within which a burst of writes does not get its turn. */
const DEFAULT_TRANSACTION: TransactionOptions = { maxWait: 15_000, timeout: 30_000 };

const NOTHING: ModelSettings = { computed: [], hooks: {} };

interface Given {
  maxTake: number;
  maxBulkRows?: number;
  models?: ReadonlyMap<Model, ModelSettings>;
  transaction?: TransactionOptions;
  pubSub?: PubSub;
  hasClientPerRequest?: boolean;
}

/** What the module's options say about one Prisma schema. Without the module, the defaults. */
export class SchemaSettings {
  readonly maxTake: number;
  readonly maxBulkRows: number;
  readonly hasPolicies: boolean;
  readonly hasClientPerRequest: boolean;
  readonly transaction: TransactionOptions;
  readonly events: EventBus;
  private readonly models: ReadonlyMap<Model, ModelSettings>;

  constructor(given: Given) {
    this.maxTake = given.maxTake;
    this.maxBulkRows = given.maxBulkRows ?? Infinity;
    this.models = given.models ?? new Map<Model, ModelSettings>();
    this.hasPolicies = [...this.models.values()].some(({ policy }) => policy);
    this.hasClientPerRequest = given.hasClientPerRequest ?? false;
    this.transaction = { ...DEFAULT_TRANSACTION, ...given.transaction };
    this.events = new EventBus(given.pubSub);
  }

  static default(schema: Schema): SchemaSettings {
    return new SchemaSettings({ maxTake: Math.max(DEFAULT_MAX_TAKE, schema.defaultTake) });
  }

  of(model: Model): ModelSettings {
    return this.models.get(model) ?? NOTHING;
  }

  /** Whether Prisma can be left to write the model's rows unwatched. */
  isPlain(model: Model): boolean {
    return !this.models.has(model) && !this.events.models.has(model);
  }
}
