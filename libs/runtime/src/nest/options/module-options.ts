import type { ModuleMetadata, Type } from '@nestjs/common';
import type { TransactionOptions } from '../../backend/backend.js';
import type { PubSub } from '../../engine/events/pub-sub.js';
import type { FromContext, UnknownContext } from './context-types.js';
import type { LimitOptions } from './limit-options.js';
import type { RuleOptions } from './rule-options.js';
import type { SchemaOptions } from './schema-options.js';
import type { UploadOptions } from './upload-options.js';

/** The part of the GraphQL context that generated resolvers read. */
export type PrismaContext<Client = object, Key extends string = 'prisma'> = Record<Key, Client>;

export interface ClientLike {
  $queryRaw?: unknown;
  $runCommandRaw?: unknown;
}

export interface PrismaGraphQLOptions<
  Client extends ClientLike = ClientLike,
  Context extends object = UnknownContext,
>
  extends
    RuleOptions<Client, Context>,
    LimitOptions<Context>,
    SchemaOptions<Client, Context>,
    UploadOptions {
  prisma: Client | FromContext<Context, Client>;
  resolvers?: readonly Type[];
  transaction?: TransactionOptions;
  reads?: 'auto' | 'sql' | 'prisma';
  likeWildcards?: boolean;
  pubSub?: PubSub;
  jit?: boolean;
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
