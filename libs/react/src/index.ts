export { ApiError } from './api-error.js';
export type { ApiForm } from './form.js';
export { ApiProvider, type ApiProviderProps } from './provider.js';
