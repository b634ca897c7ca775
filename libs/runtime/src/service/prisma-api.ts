import type { GraphQLResolveInfo } from 'graphql';
import type { PrismaApiClient } from './api-client.js';

export interface PrismaApiOptions {
  /**
   * The `info` of your resolver. The relations that its field selects are then read together with
   * the rows.
   *
   * @example
   * ```ts
   * const posts = await api.for(context, { info }).post.findMany({ take: 10 });
   * ```
   */
  info?: GraphQLResolveInfo;
  /**
   * `false` skips the guards, for an operation that has its own. Policies still hold.
   *
   * @defaultValue `true`
   * @example
   * ```ts
   * await api.for(context, { guards: false }).category.create({ data: { name: 'Herbs' } });
   * ```
   */
  guards?: boolean;
}

/**
 * Prisma's client under the module's rules, for your own resolvers, controllers and jobs. Inject it
 * anywhere once `PrismaGraphQLModule` is imported.
 *
 * @example
 * ```ts
 * class Drafts {
 *   constructor(private readonly api: PrismaApi<PrismaClient>) {}
 *
 *   of(context: AppContext) {
 *     return this.api.for(context).post.findMany({ where: { published: false } });
 *   }
 * }
 * ```
 */
export abstract class PrismaApi<Client> {
  /**
   * Acts as the caller whose context this is: guards, policies, computed inputs, validation, hooks
   * and events all hold. Outside GraphQL, give it what your rules read.
   *
   * @example
   * ```ts
   * await api.for({ user }).post.update({ where: { id: 1 }, data: { published: true } });
   * ```
   */
  abstract for(context: object, options?: PrismaApiOptions): PrismaApiClient<Client>;

  /**
   * Acts for nobody, so with no guard, policy or computed input. Validation, hooks and events hold.
   * `context` is for the hooks, and for a `prisma` function.
   *
   * @example
   * ```ts
   * await api.system().session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
   * ```
   */
  abstract system(context?: object): PrismaApiClient<Client>;
}
