// The GraphQL API as plain data: what the printer prints.
import type { EventName, Operation } from '../../../schema/src/actions.js';
import type { ScalarName } from '../../../schema/src/definition.js';
import type { RestDefinition, Route } from '../../../schema/src/rest.js';
import type { SimpleAction } from '../../../schema/src/simple-grammar.js';
import type { NamedSchema } from '../naming/name-entities.js';

export interface Api {
  datamodel: NamedSchema;
  types: ApiType[];
  resolvers: ApiResolver[];
  /** Only with the extra `rest`. */
  rest?: RestApi;
}

export interface RestApi {
  definition: RestDefinition;
  controllers: ApiController[];
  /** By Prisma's name for each model: what its list query is called. */
  plurals: Record<string, string>;
}

export interface ApiController {
  name: string;
  owner: string;
  /** Whether it has all of its model's routes, and not a single one. */
  isWhole: boolean;
  routes: Route[];
}

/** Types that are the same for every schema, and so live in the runtime. */
export type BuiltInName =
  | 'SortOrder'
  | 'SortOrderInput'
  | 'PageInfo'
  | 'ListMetadata'
  | 'ID'
  | 'NullsOrder'
  | 'QueryMode'
  | 'JsonNullValueFilter'
  | 'DeletedRows'
  | 'AffectedRowsOutput';

export type TypeRef =
  | { kind: 'scalar'; name: ScalarName }
  | { kind: 'builtIn'; name: BuiltInName }
  /** An entry of the module's `scalars`, or with a `side` of its `jsonTypes`. */
  | { kind: 'custom'; name: string; stored: TypeRef; side?: 'input' | 'output' }
  | { kind: 'declared'; id: string };

export interface ApiType {
  /** Says what the type is for, and never changes with a rename. */
  id: string;
  kind: 'model' | 'output' | 'input' | 'args' | 'enum';
  name: string;
  /** Stands for a model or an enum of the schema, and has its final name from the start. */
  entity?: boolean;
  /** Further names to export it by. */
  aliases?: string[];
  /** The Prisma model in whose folder it is printed. */
  owner?: string;
  /** Equal in any schema of the same provider, so two schemas in one app may share it. */
  shared?: boolean;
  /** Implements Relay's `Node`. */
  isNode?: boolean;
  description?: string;
  directives?: string[];
  fields: ApiField[];
  values?: ApiEnumValue[];
}

export interface ApiField {
  name: string;
  /** The class's property, where it differs: outputs are Prisma's rows, under Prisma's names. */
  property?: string;
  type: TypeRef;
  list?: boolean;
  /** May be left out, in GraphQL. */
  optional?: boolean;
  /** Null is one of its values. */
  nullable?: boolean;
  defaultValue?: number;
  description?: string;
  deprecation?: string;
  complexity?: number;
  directives?: string[];

  /** Counts this relation, and takes this filter. */
  counts?: { relation: string; where?: TypeRef };
}

export interface ApiEnumValue {
  name: string;
  value: string;
  description?: string;
  deprecation?: string;
}

export interface ApiResolver {
  name: string;
  aliases?: string[];
  owner: string;
  role: 'action' | 'crud' | 'relations' | 'extra' | 'simple';
  /** The model's class. */
  host: TypeRef;
  methods: ApiMethod[];
}

export interface ApiMethod {
  serves:
    | { kind: 'action'; operation: Operation }
    | { kind: 'relation'; relation: string }
    | { kind: 'connection'; relation?: string }
    | { kind: 'aggregate'; relation: string }
    | { kind: 'events'; event: EventName }
    | { kind: 'reference' }
    | { kind: 'simple'; action: SimpleAction }
    | { kind: 'simpleId' }
    | { kind: 'counts' };
  field: ApiField;
  args?: TypeRef;
}

export function scalar(name: ScalarName): TypeRef {
  return { kind: 'scalar', name };
}

export function builtIn(name: BuiltInName): TypeRef {
  return { kind: 'builtIn', name };
}

export function optional(name: string, type: TypeRef, list = false): ApiField {
  return { name, type, list, optional: true };
}

export function required(name: string, type: TypeRef, list = false): ApiField {
  return { name, type, list };
}
