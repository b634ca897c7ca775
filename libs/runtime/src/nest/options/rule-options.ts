import type { ComputedInputs } from './computed-types.js';
import type { Guards } from './guard-types.js';
import type { Hooks } from './hook-types.js';
import type { FieldPolicies, Policies } from './policy-types.js';

/** The module's options that say who may do what, and what the server does besides. */
export interface RuleOptions<Client, Context> {
  /**
   * Who may run an operation: Nest guards for every model, or for one. A key is `read`, `write`,
   * `anyCreate`, `anyUpdate`, `anyDelete`, a single action, or under a model one of its relations.
   * They also hold for nested writes, REST and the service.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   guards: { write: LoggedInGuard, Post: { anyDelete: AdminGuard }, Invoice: AdminGuard },
   * });
   * ```
   */
  guards?: Guards<NoInfer<Client>>;
  /**
   * Which rows a caller may read and write, by model. Once a model has a policy, a missing rule
   * denies. A model with none is open.
   *
   * @defaultValue None
   * @example
   * ```ts
   * const own = ({ user }: AppContext) => user && { authorId: user.id };
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   policies: { Post: { read: true, create: own, update: own } },
   * });
   * ```
   */
  policies?: Policies<NoInfer<Client>, Context>;
  /**
   * Who may read and write single fields, on top of `policies`. A missing rule allows.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   fieldPolicies: {
   *     User: { email: { read: ({ user }: AppContext) => user && { id: user.id } } },
   *   },
   * });
   * ```
   */
  fieldPolicies?: FieldPolicies<NoInfer<Client>, Context>;
  /**
   * The values that the server sets, by model and field. A function is for creates, and
   * `{ create, update }` gives one for either kind of write. `@NestJS.computed` takes such a field
   * out of the inputs.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot<PrismaClient, AppContext>({
   *   prisma,
   *   resolvers,
   *   computedInputs: { Invoice: { tenantId: ({ context }) => context.user?.tenantId } },
   * });
   * ```
   */
  computedInputs?: ComputedInputs<NoInfer<Client>, Context>;
  /**
   * Code to run around an action, or around each row that is written, by model. In a mutation it
   * runs inside the transaction, so one that throws undoes it.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   hooks: {
   *     User: { beforeCreate: ({ data }) => ({ ...data, email: data.email?.toLowerCase() }) },
   *   },
   * });
   * ```
   */
  hooks?: Hooks<NoInfer<Client>, Context>;
  /**
   * Makes the context that rules get on a REST route. Give it the shape of your GraphQL context,
   * and one set of rules serves both.
   *
   * @defaultValue `(req) => ({ req })`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   controllers,
   *   policies,
   *   httpContext: (req) => ({ user: req.user }),
   * });
   * ```
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Express's request, or Fastify's.
  httpContext?: (req: any) => NoInfer<Partial<Context>> | Promise<NoInfer<Partial<Context>>>;
}
