// What the generator emits for REST, and from which it prints the React hooks. Names are GraphQL's
// unless a property says otherwise, and a flag that is false is left out.
import type { UploadRules, Validation } from './definition.js';

export const ROUTES = ['findMany', 'findOne', 'create', 'update', 'delete', 'restore'] as const;
export type Route = (typeof ROUTES)[number];

export interface RestDefinition {
  types: RestType[];
  resources: RestResource[];
  /** The path at which an upload is begun, where the schema has a field for one. */
  uploadPath?: string;
}

export interface RestResource {
  /** By Prisma's name. */
  model: string;
  path: string;
  routes: Route[];
  /** Whether its list may be counted. */
  counts?: boolean;
  /** The key that a path names a row by, as Prisma calls it. */
  key?: string;
  /** Names of types. */
  row: string;
  where?: string;
  orderBy?: string;
  create?: string;
  update?: string;
}

export interface RestType {
  name: string;
  kind: 'input' | 'output' | 'enum';
  description?: string;
  fields?: RestField[];
  /** An enum's. `stored` is Prisma's name, where that is another. */
  values?: { name: string; stored?: string }[];
}

export interface RestField {
  name: string;
  /** One of Prisma's scalars, or of the definition's types. */
  type: string;
  list?: boolean;
  /** An input must have it, and an output has it unless `select` leaves it out. */
  required?: boolean;
  nullable?: boolean;
  /** In an output: Prisma's name, where that is another. */
  property?: string;
  description?: string;
  deprecated?: boolean;
  /** Its `@NestJS.complexity`. */
  cost?: number;
  /** Its entry in the module's `scalars` or `jsonTypes`. */
  scalar?: string;
  json?: string;
  validate?: Validation;
  upload?: UploadRules;
}

/** What a path calls each column of its key. */
export function keyParameters(columns: { graphqlName: string }[]): string[] {
  return columns.length === 1 ? ['id'] : columns.map(({ graphqlName }) => graphqlName);
}
