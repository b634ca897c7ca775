import './nest/endpoint/installer.js';

export { statementName } from './backend/statement-name.js';
export { PrismaGraphQLError } from './errors/prisma-graphql-error.js';
export type { ErrorCode } from './query/request-error.js';
export { PrismaOperation } from './nest/decorators/prisma-operation.js';
export { scalars } from './wire/scalars.js';
export type {
  ComputedInputs,
  FieldPolicies,
  Filters,
  Guards,
  Hooks,
  Policies,
} from './nest/options/model-options.js';
export type {
  PrismaContext,
  PrismaGraphQLAsyncOptions,
  PrismaGraphQLOptions,
  PrismaGraphQLRootOptions,
} from './nest/options/module-options.js';
export { PrismaGraphQLModule } from './nest/prisma-graphql.module.js';
export { InjectPrisma, PRISMA_CLIENT } from './nest/shared-client.js';
export { Needs } from './nest/decorators/needs.js';
export { PrismaApi, type PrismaApiClient } from './service/prisma-api.js';
export { PrismaUploads } from './service/prisma-uploads.js';
export type { RestArgs } from './rest/rest-args.js';
