export { ApiError } from './api-error.js';
export type { ApiForm } from './form-types.js';
export { ApiProvider, type ApiProviderProps } from './provider.js';
