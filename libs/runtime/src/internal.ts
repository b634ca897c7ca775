// What emitted code imports. It is no part of the public API, and changes with the generator.
import './nest/endpoint/installer.js';

export { CountField } from './nest/decorators/count-field.js';
export { decorate, Methods, onAnyClass } from './nest/decorators/decorate.js';
export {
  ArgumentField,
  ArgumentFields,
  FieldsOf,
  InputFields,
  lazyType,
  optionalField,
  OutputFields,
  requiredField,
} from './nest/decorators/field-tables.js';
export { Verbatim } from './nest/decorators/keep-whole.js';
export {
  Action,
  Connection,
  Events,
  ModelResolver,
  Reference,
  Relation,
  RelationAggregate,
  RelationCounts,
  SimpleId,
  SimpleOperation,
} from './nest/decorators/resolver-decorators.js';
export { NodeInterface, RelayNodeResolver } from './nest/decorators/relay-node.js';
export { customScalar, jsonType } from './wire/app-types.js';
export { SharedInput } from './nest/decorators/shared-input.js';
export { defineApi, type ApiRuntime, type ArgumentTranslator } from './nest/api-runtime.js';
export * from './nest/decorators/built-in-types.js';
export { compatScalars } from './wire/compat-scalars.js';
export { scalars } from './wire/scalars.js';
export { childrenCost } from './graphql/limits/cost.js';
export type { PrismaContext } from './nest/options/module-options.js';

/** The same type, written so that a compiler emits no reference to the class for decorators. */
export type Ref<T> = T;
