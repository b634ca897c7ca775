import type { FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';
import type { GraphQLScalarType } from 'graphql';
import type { TransactionOptions } from '../../backend/backend.js';
import type { PubSub } from '../../engine/events/pub-sub.js';
import type { Limits } from '../../wire/limits.js';
import type { JsonType } from '../../wire/app-types.js';
import type { Scalars } from '../../wire/scalars.js';
import type { FromContext, UnknownContext } from './context-types.js';
import type {
  ComputedInputs,
  FieldPolicies,
  Filters,
  Guards,
  Hooks,
  Operators,
  Policies,
} from './model-options.js';

/** The part of the GraphQL context that generated resolvers read. */
export type PrismaContext<Client = object, Key extends string = 'prisma'> = Record<Key, Client>;

export interface ClientLike {
  $queryRaw?: unknown;
  $runCommandRaw?: unknown;
}

export interface PrismaGraphQLOptions<
  Client extends ClientLike = ClientLike,
  Context extends object = UnknownContext,
> extends Partial<Limits> {
  /** A client, or a function that gives each request its own. */
  prisma: Client | FromContext<Context, Client>;
  /** Classes to register. Those in any module's `providers` are treated the same. */
  resolvers?: readonly Type[];
  /** The highest cost of an operation. Default: 250000. */
  maxComplexity?: number | FromContext<Context, number | Promise<number>>;
  /** The largest page, by absolute value. Default: 1000. */
  maxTake?: number;
  /** The most rows of one mutation that a hook, a subscriber or a rule must see. Default: 50000. */
  maxChangedRows?: number;
  /** The milliseconds that one statement may run. Default: the database's own limit. */
  statementTimeout?: number;
  guards?: Guards<NoInfer<Client>>;
  policies?: Policies<NoInfer<Client>, Context>;
  /** Who may read and write single fields. */
  fieldPolicies?: FieldPolicies<NoInfer<Client>, Context>;
  /** The meaning of each `@@NestJS.filter`. */
  filters?: Filters<NoInfer<Client>, Context>;
  /** The meaning of each of the generator's `operators`. */
  operators?: Operators<Context>;
  computedInputs?: ComputedInputs<NoInfer<Client>, Context>;
  hooks?: Hooks<NoInfer<Client>, Context>;
  /** Prisma's options for the transactions that we open. Default: the client's own, or else maxWait 15000 and timeout 30000. */
  transaction?: TransactionOptions;
  /**
   * `'sql'` compiles reads under a client extension too, and `'prisma'` uses only Prisma's model
   * calls. Default: `'auto'`, which compiles them unless something could change the rows.
   */
  reads?: 'auto' | 'sql' | 'prisma';
  /** Makes `%` and `_` wildcards in text filters, as they are in Prisma. Default: false. */
  likeWildcards?: boolean;
  /** Carries subscription events between processes: any graphql-subscriptions engine. Default: in memory. */
  pubSub?: PubSub;
  /** Compiles operations with graphql-jit. Default: false. */
  jit?: boolean;
  /** The type that each `@NestJS.scalar` names, and replacements for those of the generated classes. */
  scalars?: Partial<Scalars> | Record<string, GraphQLScalarType>;
  /** The types that each `@NestJS.json` names. */
  jsonTypes?: Record<string, JsonType>;
  /** Makes the context that rules get under a generated controller. Default: `(req) => ({ req })`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Express's request, or Fastify's.
  httpContext?: (req: any) => NoInfer<Partial<Context>> | Promise<NoInfer<Partial<Context>>>;
  /** Where uploads are kept: a flydrive `Disk`. Default: the folder `uploads`. */
  storage?: { readonly driver: object };
  /** Signs upload tokens, and the URLs of a folder's files. Default: a new key at each start. */
  uploadSecret?: string;
  /** The seconds for which a token or a file's URL holds. Default: 3600. */
  uploadExpiresIn?: number;
  /** What the URLs of a folder's files start with, such as `https://api.example.org`. Default: the request's origin. */
  uploadOrigin?: string;
}

export interface PrismaGraphQLRootOptions<
  Client extends ClientLike = ClientLike,
  Context extends object = UnknownContext,
> extends PrismaGraphQLOptions<Client, Context> {
  /** The modules that provide what `resolvers` and guards inject. */
  imports?: ModuleMetadata['imports'];
  /** Controllers to register. Those in any module's `controllers` are treated the same. */
  controllers?: readonly Type[];
}

export interface PrismaGraphQLAsyncOptions<
  Client extends ClientLike = ClientLike,
  Context extends object = UnknownContext,
  Given = unknown,
> {
  imports?: ModuleMetadata['imports'];
  inject?: FactoryProvider['inject'];
  useFactory(
    ...dependencies: never[]
  ):
    | (PrismaGraphQLOptions<Client, Context> & Given)
    | Promise<PrismaGraphQLOptions<Client, Context> & Given>;
  /** Classes to register. A subclass must be listed here, since Nest scans before the factory runs. */
  resolvers?: readonly Type[];
  /** Controllers to register. */
  controllers?: readonly Type[];
}
