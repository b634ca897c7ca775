import './nest/installer.js';

export { PrismaGraphQLError, type ErrorCode } from './errors/request-error.js';
export { PrismaOperation } from './decorators/module-guards.js';
export { scalars } from './graphql/scalars.js';
export type { ComputedInputs, Guards, Hooks, Policies } from './nest/model-options.js';
export type {
  PrismaContext,
  PrismaGraphQLAsyncOptions,
  PrismaGraphQLOptions,
  PrismaGraphQLRootOptions,
} from './nest/module-options.js';
export { PrismaGraphQLModule } from './nest/prisma-graphql.module.js';
export { InjectPrisma, PRISMA_CLIENT } from './nest/shared-client.js';
