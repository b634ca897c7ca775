export { createDataProvider } from './create-data-provider.js';
export { DataProviderError } from './errors.js';
export type { PrismaDataProvider } from './methods.js';
export type { DataProviderOptions, ResourceView } from './options.js';
