import '../../runtime/src/nest/installer.js';

export type { PrismaAdminOptions } from './options.js';
export { PrismaAdminModule } from './prisma-admin.module.js';
