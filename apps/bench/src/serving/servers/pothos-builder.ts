// Pothos is installed only for a benchmark, and its own types need the generated client. So the
// little that is used of it is typed here.
import type { GraphQLSchema } from 'graphql';

type Define = (...args: unknown[]) => unknown;
type Kind = 'expose' | 'exposeInt' | 'exposeString' | 'relation' | 'prismaField' | 'field';

export type FieldBuilder = Record<Kind, Define> & { arg: Define & { int: Define } };

export interface Definition {
  select?: object;
  fields: (t: FieldBuilder) => object;
}

export interface Builder {
  prismaObject(name: string, definition: Definition): void;
  objectType(name: string, definition: Definition): void;
  inputType(name: string, definition: Definition): void;
  enumType(name: string, definition: { values: string[] }): void;
  scalarType(name: string, definition: object): void;
  queryType(definition: Definition): void;
  mutationType(definition: Definition): void;
  toSchema(): GraphQLSchema;
}
