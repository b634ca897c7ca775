import type { FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';
import type { UnknownContext } from './context-types.js';
import type { ClientLike, PrismaGraphQLOptions } from './module-options.js';

/**
 * The options of `forRootAsync`. Classes are listed here, and all else comes from the factory.
 *
 * @example
 * ```ts
 * const options: PrismaGraphQLAsyncOptions<PrismaClient> = {
 *   imports: [DatabaseModule],
 *   inject: [PrismaService],
 *   useFactory: (prisma: PrismaService) => ({ prisma }),
 *   resolvers,
 * };
 * ```
 */
export interface PrismaGraphQLAsyncOptions<
  Client extends ClientLike = ClientLike,
  Context extends object = UnknownContext,
  Given = unknown,
> {
  /**
   * The modules that provide what the factory, your resolvers and your guards inject.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRootAsync({
   *   imports: [DatabaseModule, AuthModule],
   *   inject: [PrismaService],
   *   useFactory: (prisma: PrismaService) => ({ prisma, guards }),
   * });
   * ```
   */
  imports?: ModuleMetadata['imports'];
  /**
   * The providers that the factory is given, in order.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRootAsync({
   *   imports: [DatabaseModule],
   *   inject: [PrismaService],
   *   useFactory: (prisma: PrismaService) => ({ prisma }),
   * });
   * ```
   */
  inject?: FactoryProvider['inject'];
  /**
   * Gives the module's options, and may be async. Annotate its parameters, since the client's type
   * is what checks the rules.
   *
   * @example
   * ```ts
   * PrismaGraphQLModule.forRootAsync({
   *   imports: [DatabaseModule],
   *   inject: [PrismaService],
   *   useFactory: (prisma: PrismaService) => ({ prisma, policies: { Post: { read: true } } }),
   * });
   * ```
   */
  useFactory(
    ...dependencies: never[]
  ):
    | (PrismaGraphQLOptions<Client, Context> & Given)
    | Promise<PrismaGraphQLOptions<Client, Context> & Given>;
  /**
   * The resolvers to serve. A subclass must be listed here and not in the factory, since Nest scans
   * classes before that runs.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRootAsync({ useFactory: () => ({ prisma }), resolvers });
   * ```
   */
  resolvers?: readonly Type[];
  /**
   * The REST controllers to serve, which `extras = ["rest"]` generates, and your subclasses of
   * them.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaGraphQLModule.forRootAsync({ useFactory: () => ({ prisma }), controllers });
   * ```
   */
  controllers?: readonly Type[];
}
