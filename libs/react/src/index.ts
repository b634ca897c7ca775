export { ApiError } from './api-error.js';
export type { Form } from './form.js';
export { ApiProvider, type ApiProviderProps } from './provider.js';
