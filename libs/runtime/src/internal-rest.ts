// What emitted controllers import. It is no part of the public API, and changes with the generator.
export { RestController, RestRoute, UploadRoute } from './nest/rest/decorators.js';
export { defineRest, type RestRuntime } from './nest/rest/rest-runtime.js';
export type { RestArgs } from './rest/rest-args.js';
