import type { GraphQLScalarType } from 'graphql';
import type { JsonType } from '../../wire/app-types.js';
import type { Scalars } from '../../wire/scalars.js';
import type { Filters, Operators } from './filter-types.js';

/** The module's options that give a meaning to what the schema only names. */
export interface SchemaOptions<Client, Context> {
  filters?: Filters<NoInfer<Client>, Context>;
  operators?: Operators<Context>;
  scalars?: Partial<Scalars> | Record<string, GraphQLScalarType>;
  jsonTypes?: Record<string, JsonType>;
}
