import type { GraphQLResolveInfo } from 'graphql';
import type { PrismaApiClient } from './api-client.js';

export interface PrismaApiOptions {
  /** Also loads what this GraphQL field selects. */
  info?: GraphQLResolveInfo;
  /** `false` skips the guards, for an operation that has its own. Policies still hold. */
  guards?: boolean;
}

/**
 * Prisma's client under the module's rules, for your own resolvers, controllers and jobs.
 *
 * @example
 * ```ts
 * constructor(private readonly api: PrismaApi<PrismaClient>) {}
 *
 * @Get('drafts')
 * drafts(@Req() req: Request) {
 *   return this.api.for({ req }).post.findMany({ where: { published: false } });
 * }
 * ```
 */
export abstract class PrismaApi<Client> {
  /**
   * Acts as the caller whose context this is: guards, policies, computed inputs, validation, hooks
   * and events all hold.
   *
   * @example
   * ```ts
   * await api.for(context, { info }).post.create({ data: { title, authorId } });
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
