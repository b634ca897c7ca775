import { DEFAULT_MAX_TAKE } from '../arguments/page.js';
import type { Field, Model, Schema } from '../metadata/model.js';
import type { Fields } from '../metadata/row.js';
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

export type Callback = (event: Fields) => unknown;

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

/** What the module's options say about one Prisma schema. Without the module, the defaults. */
export class SchemaSettings {
  readonly hasPolicies: boolean;
  readonly transaction: TransactionOptions;

  constructor(
    readonly maxTake: number,
    readonly maxBulkRows = Infinity,
    private readonly models: ReadonlyMap<Model, ModelSettings> = new Map(),
    transaction: TransactionOptions = {},
  ) {
    this.hasPolicies = [...models.values()].some(({ policy }) => policy);
    this.transaction = { ...DEFAULT_TRANSACTION, ...transaction };
  }

  static default(schema: Schema): SchemaSettings {
    return new SchemaSettings(Math.max(DEFAULT_MAX_TAKE, schema.defaultTake));
  }

  of(model: Model): ModelSettings {
    return this.models.get(model) ?? NOTHING;
  }

  /** Whether Prisma can be left to write the model's rows unwatched. */
  isPlain(model: Model): boolean {
    return !this.models.has(model);
  }
}
