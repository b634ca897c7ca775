import '../../runtime/src/facade.js';

export type { PrismaAdminAsyncOptions, PrismaAdminOptions } from './options.js';
export { PrismaAdminModule } from './prisma-admin.module.js';
