import '../../runtime/src/facade.js';

export type { PrismaAdminAsyncOptions } from './async-options.js';
export type { PrismaAdminOptions } from './options.js';
export { PrismaAdminModule } from './prisma-admin.module.js';
