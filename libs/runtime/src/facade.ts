// All that the admin panel and the command line use of the runtime.
import './nest/endpoint/installer.js';

export { servedApis, settingsOf, type ServedApi } from './nest/app.js';
export { allAllow, type GuardSource } from './nest/guards/guard-runner.js';
export { guardSource, isGuard } from './nest/guards/guard-source.js';
export type { Handler } from './nest/handlers.js';
export { executionContext, moduleRefOf } from './nest/internals/container.js';
export type { ClientLike } from './nest/options/module-options.js';
export {
  BOOLEAN,
  BY_MODEL,
  checkAll,
  isFunction,
  isObject,
  LIST,
  type Check,
} from './nest/options/option-checks.js';
export { PrismaGraphQLModule } from './nest/prisma-graphql.module.js';
export { SetupError } from './query/setup-error.js';
export { Caller } from './request/caller.js';
