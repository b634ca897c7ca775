import type { GraphQLResolveInfo } from 'graphql';
import type { AnyFieldName, FieldName, Models, Of } from './client-types.js';
import type { FromContext, UnknownContext } from './context-types.js';

type Compute<Context> = FromContext<
  {
    /** The caller's context. */
    context: Context;
    /** The arguments of the root field, as GraphQL names them. */
    args: Record<string, unknown>;
    /** Of the root field. There is none outside GraphQL. */
    info: GraphQLResolveInfo | undefined;
    /** The model's name in Prisma. */
    model: string;
  },
  unknown
>;
type Computed<Context> =
  | Compute<Context>
  | {
      /**
       * Gives the field's value in each create: single, bulk, upsert and nested. It may be async.
       *
       * @example
       * ```ts
       * const computedInputs: ComputedInputs<PrismaClient, AppContext> = {
       *   Post: { editedBy: { create: ({ context }) => context.user?.name } },
       * };
       * ```
       */
      create?: Compute<Context>;
      /**
       * Gives the field's value in each update. `undefined` leaves the field alone.
       *
       * @example
       * ```ts
       * const computedInputs: ComputedInputs<PrismaClient, AppContext> = {
       *   Post: { editedBy: { update: ({ context }) => context.user?.name } },
       * };
       * ```
       */
      update?: Compute<Context>;
    };

/**
 * The values that the server sets, by model and field. A function is for creates, and
 * `{ create, update }` gives one for either kind of write.
 *
 * @example
 * ```ts
 * const computedInputs: ComputedInputs<PrismaClient, AppContext> = {
 *   Post: { author: ({ context }) => ({ connect: { id: context.user?.id } }) },
 * };
 * ```
 */
export type ComputedInputs<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: Partial<Record<FieldName<Of<Client, Name>>, Computed<Context>>>;
} & {
  /**
   * For every model that has the field. A model's own entry replaces it.
   *
   * @example
   * ```ts
   * const computedInputs: ComputedInputs<PrismaClient, AppContext> = {
   *   '*': { tenantId: ({ context }) => context.user?.tenantId },
   * };
   * ```
   */
  '*'?: Partial<Record<AnyFieldName<Client>, Computed<Context>>>;
};
