import type { FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';
import type { UnknownContext } from './context-types.js';
import type { ClientLike, PrismaGraphQLOptions } from './module-options.js';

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
