import type { ModuleMetadata, Type } from '@nestjs/common';
import type { TransactionOptions } from '../../backend/backend.js';
import type { PubSub } from '../../engine/events/pub-sub.js';
import type { FromContext, UnknownContext } from './context-types.js';
import type { LimitOptions } from './limit-options.js';
import type { RuleOptions } from './rule-options.js';
import type { SchemaOptions } from './schema-options.js';
import type { UploadOptions } from './upload-options.js';

/**
 * The part of the GraphQL context that generated resolvers read. It is the first parameter of a
 * method that you override. Give `Key` if the generator has a `contextKey`.
 *
 * @example
 * ```ts
 * class NewestPosts extends FindManyPostResolver {
 *   override posts(
 *     context: PrismaContext,
 *     args: FindManyPostArgs,
 *     info?: GraphQLResolveInfo,
 *   ) {
 *     return super.posts(context, { ...args, take: 5 }, info);
 *   }
 * }
 * ```
 */
export type PrismaContext<Client = object, Key extends string = 'prisma'> = Record<Key, Client>;

export interface ClientLike {
  $queryRaw?: unknown;
  $runCommandRaw?: unknown;
}

/**
 * The module's options, as the factory of `forRootAsync` gives them. Models and fields have their
 * Prisma names, and a name that matches nothing stops the start.
 *
 * @example
 * ```ts
 * function optionsFor(
 *   prisma: PrismaClient,
 * ): PrismaGraphQLOptions<PrismaClient, AppContext> {
 *   return { prisma, policies, maxTake: 100 };
 * }
 * ```
 */
export interface PrismaGraphQLOptions<
  Client extends ClientLike = ClientLike,
  Context extends object = UnknownContext,
>
  extends
    RuleOptions<Client, Context>,
    LimitOptions<Context>,
    SchemaOptions<Client, Context>,
    UploadOptions {
  /**
   * Your Prisma client, or a function of the context that gives each request its own.
   *
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers });
   *
   * // Or a database for each tenant:
   * declare function clientOf(tenantId?: number): PrismaClient;
   * PrismaGraphQLModule.forRoot({
   *   prisma: ({ user }: AppContext) => clientOf(user?.tenantId),
   *   resolvers,
   * });
   * ```
   */
  prisma: Client | FromContext<Context, Client>;
  /**
   * The generated resolvers to serve, and your subclasses of them. Only what is registered exists.
   * Those in any module's `providers` are treated the same.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers: [FindManyPostResolver, UserCrudResolver],
   * });
   * ```
   */
  resolvers?: readonly Type[];
  /**
   * Prisma's options for the transaction in which a mutation runs with its rules and hooks.
   *
   * @defaultValue The client's `transactionOptions`, or else a `maxWait` of 15000 and a `timeout`
   * of 30000
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   transaction: { isolationLevel: 'Serializable', timeout: 10_000 },
   * });
   * ```
   */
  transaction?: TransactionOptions;
  /**
   * How rows are read. `'auto'` compiles a read to SQL, unless an extension of the client could
   * change its rows. `'sql'` compiles it even then, so **an extension on a model's queries sees no
   * read**. `'prisma'` uses only Prisma's model calls.
   *
   * @defaultValue `'auto'`
   * @example
   * ```ts
   * // This client's extensions only log and time.
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, reads: 'sql' });
   * ```
   */
  reads?: 'auto' | 'sql' | 'prisma';
  /**
   * Makes `%` and `_` wildcards in `contains`, `startsWith` and `endsWith`, as they are in Prisma.
   * Otherwise they match themselves.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * // contains: "a%z" now finds "abcz".
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, likeWildcards: true });
   * ```
   */
  likeWildcards?: boolean;
  /**
   * Carries subscription events between processes: any graphql-subscriptions engine. Messages hold
   * whole rows, hidden columns too.
   *
   * @defaultValue In memory, for one process
   * @example
   * ```ts
   * import { RedisPubSub } from 'graphql-redis-subscriptions';
   *
   * const pubSub = new RedisPubSub({ connection: process.env.REDIS_URL });
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, pubSub });
   * ```
   */
  pubSub?: PubSub;
  /**
   * Runs operations through graphql-jit, which gains most on large responses. Limits, guards and
   * errors stay the same.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, jit: true });
   * ```
   */
  jit?: boolean;
}

/**
 * The options of `forRoot`: the module's own, with `imports` and `controllers`.
 *
 * @example
 * ```ts
 * const options: PrismaGraphQLRootOptions<PrismaClient> = {
 *   prisma,
 *   resolvers,
 *   controllers,
 * };
 * PrismaGraphQLModule.forRoot(options);
 * ```
 */
export interface PrismaGraphQLRootOptions<
  Client extends ClientLike = ClientLike,
  Context extends object = UnknownContext,
> extends PrismaGraphQLOptions<Client, Context> {
  /**
   * The modules that provide what your resolvers, controllers and guards inject.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   guards: { write: LoggedInGuard },
   *   imports: [AuthModule],
   * });
   * ```
   */
  imports?: ModuleMetadata['imports'];
  /**
   * The REST controllers to serve, which `extras = ["rest"]` generates, and your subclasses of
   * them. Those in any module's `controllers` are treated the same.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, controllers: [FindManyPostController] });
   * ```
   */
  controllers?: readonly Type[];
}
