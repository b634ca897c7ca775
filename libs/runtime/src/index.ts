import './nest/endpoint/installer.js';

export { statementName } from './backend/statement-name.js';
export { PrismaGraphQLError } from './errors/prisma-graphql-error.js';
export type { ErrorCode } from './query/request-error.js';
export { PrismaOperation } from './nest/decorators/prisma-operation.js';
export { scalars } from './wire/scalars.js';
export type { PrismaGraphQLAsyncOptions } from './nest/options/async-options.js';
export type { ComputedInputs } from './nest/options/computed-types.js';
export type { Filters } from './nest/options/filter-types.js';
export type { Guards } from './nest/options/guard-types.js';
export type { Hooks } from './nest/options/hook-types.js';
export type { FieldPolicies, Policies } from './nest/options/policy-types.js';
export type {
  PrismaContext,
  PrismaGraphQLOptions,
  PrismaGraphQLRootOptions,
} from './nest/options/module-options.js';
export { PrismaGraphQLModule } from './nest/prisma-graphql.module.js';
export { InjectPrisma, PRISMA_CLIENT } from './nest/shared-client.js';
export { Needs } from './nest/decorators/needs.js';
export type { PrismaApiClient } from './service/api-client.js';
export { PrismaApi } from './service/prisma-api.js';
export { PrismaUploads } from './service/prisma-uploads.js';
export type { RestArgs } from './rest/rest-args.js';
