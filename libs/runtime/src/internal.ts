// What emitted code imports. It is no part of the public API, and changes with the generator.
import './nest/installer.js';

export { CountField } from './decorators/count-field.js';
export { decorate, onAnyClass } from './decorators/decorate.js';
export { ArgumentField, FieldsOf } from './decorators/input-fields.js';
export { Verbatim } from './decorators/keep-whole.js';
export {
  Action,
  Connection,
  Events,
  ModelResolver,
  Reference,
  Relation,
  RelationCounts,
  SimpleId,
  SimpleOperation,
} from './decorators/resolver-decorators.js';
export { SharedInput } from './decorators/shared-input.js';
export { defineApi, type ApiRuntime, type ArgumentTranslator } from './execution/api-runtime.js';
export * from './graphql/built-in-types.js';
export { compatScalars } from './graphql/compat-scalars.js';
export { scalars } from './graphql/scalars.js';
export { childrenCost } from './limits/cost.js';
export type { PrismaContext } from './nest/module-options.js';

/** The same type, written so that a compiler emits no reference to the class for decorators. */
export type Ref<T> = T;
