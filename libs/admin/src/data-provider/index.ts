export { createDataProvider } from './create-data-provider.js';
export { DataProviderError } from './errors.js';
export type { PrismaDataProvider } from './prisma-data-provider.js';
export type { DataProviderOptions } from './options.js';
export type { ResourceView } from './resource-view.js';
