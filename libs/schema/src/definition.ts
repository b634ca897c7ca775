// The plain data that the generator emits and the runtime reads. Names are Prisma's unless
// a property says otherwise, and a flag that is false is left out.
import type { NestedWrite } from './actions.js';

/** Raised when emitted code and the runtime stop understanding each other. */
export const DEFINITION_FORMAT = 3;

export type ScalarName =
  'String' | 'Int' | 'Float' | 'Boolean' | 'DateTime' | 'Json' | 'BigInt' | 'Decimal' | 'Bytes';

export interface ApiDefinition {
  format: number;
  provider: string;
  defaultTake: number;
  /** The property of the GraphQL context that holds the Prisma client. */
  contextKey: string;
  /** As in typegraphql-prisma, renames stop short of aggregates, groups and compound keys. */
  compat?: boolean;
  federated?: boolean;
  flatUpdates?: boolean;
  foreignKeyInputs?: boolean;
  /** The app's own operators, which every scalar's filter has. */
  operators?: string[];
  models: ModelDefinition[];
}

export interface ModelDefinition {
  name: string;
  graphqlName?: string;
  table?: string;
  dbSchema?: string;
  hidden?: boolean;
  /** A MongoDB composite type: stored inside a row, with no delegate of its own. */
  embedded?: boolean;
  columns: ColumnDefinition[];
  relations: RelationDefinition[];
  /** The id first, where there is one. */
  keys: KeyDefinition[];
  simple?: SimpleDefinition;
  /** Only with `sharedNestedInputs` or `foreignKeyInputs`. */
  requiredLinks?: RequiredLinks;
  /** The column that a delete stamps. */
  softDelete?: string;
  /** The app's own keys in its `where`. */
  filters?: string[];
  /** What `@@NestJS.search` lists: each is some relations, and then a column. */
  search?: string[][];
  /** The key that its `nodeId` is made of. */
  nodeKey?: string;
}

/** What a create needs unless it leads to the parent or is given another way, and so cannot leave to GraphQL to check. */
export interface RequiredLinks {
  /** Relations. */
  create: string[];
  /** The columns of foreign keys. */
  createMany: string[];
}

/** What the simple grammar takes as text, and so cannot leave to GraphQL to check. */
export interface SimpleDefinition {
  /** The name of the key that `id` stands for. */
  key?: string;
  sortable: string[];
}

export interface ColumnDefinition {
  name: string;
  graphqlName?: string;
  dbName?: string;
  type: ScalarName | 'Enum' | 'Composite';
  /** What follows `@db.`, without its arguments. */
  native?: string;
  /** The most characters that the database takes in a String. */
  length?: number;
  /** The digits that the schema gives a Decimal after its point. */
  scale?: number;
  /** Prisma sets it to the time of each update. */
  isUpdatedAt?: boolean;
  /** A DateTime that the database keeps more exactly than to the millisecond. */
  isPrecise?: boolean;
  /** Its default is the database's to make, and not Prisma's. */
  generated?: 'increment' | 'other';
  /** What Prisma gives a new row that has no value: the time, a random UUID, or an id that only it can make. */
  fill?: 'now' | 'uuid' | 'other';
  /** The same for a fixed default, as JSON. */
  defaultJson?: string;
  composite?: string;
  list?: boolean;
  nullable?: boolean;
  /** Absent from the output. */
  hidden?: boolean;
  /** Absent from the output, but in an input, so an error may name it. */
  writeOnly?: boolean;
  /** Its value comes from `computedInputs`. */
  computed?: boolean;
  validate?: Validation;
  /** An enum's values, in the order in which the database sorts them. */
  values?: string[];
  /** What the database calls each of them, where `@map` renames any. */
  dbValues?: string[];
  search?: Searchable;
  /** A DateTime of which the database keeps only the day, in UTC. */
  isDay?: boolean;
  /** The database cannot take its minimum or maximum. */
  noExtremes?: boolean;
  /** Its output is nullable, and `fieldPolicies` must have a read rule for it. */
  restricted?: boolean;
  /** Each update raises it. */
  isVersion?: boolean;
  /** Makes it an expression, which no table has: pieces of SQL, with a column's name between each two. */
  derived?: string[];
  /** Its entry in the module's `scalars`. */
  scalar?: string;
  /** Its entry in the module's `jsonTypes`. */
  json?: string;
  /** Makes it hold the key of a stored file. */
  upload?: UploadRules & { /** The writes whose input has it. */ writes: ('create' | 'update')[] };
}

export interface UploadRules {
  /** In bytes. */
  maxSize: number;
  /** Media types, or families such as `image/*`. Without it, any. */
  accept?: string[];
}

/** The field that gives a URL for an upload's file. */
export function urlFieldName({ graphqlName }: { graphqlName: string }): string {
  return `${graphqlName}Url`;
}

export function urlFieldDescription(graphqlName: string): string {
  return `Where the file of ${graphqlName} can be fetched for a while.`;
}

/** How `search` looks at a column: as text, or as an integer of so many bits. */
export type Searchable = 'text' | 16 | 32 | 64;

export const FORMATS = ['email', 'url', 'uuid'] as const;
export type Format = (typeof FORMATS)[number];

export interface Validation {
  minLength?: number;
  maxLength?: number;
  min?: number;
  max?: number;
  pattern?: string;
  format?: Format;
}

/** By code points where the pattern allows that; the strict Unicode syntax refuses escapes such as `\-`. */
export function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u');
  } catch {
    return new RegExp(pattern);
  }
}

export interface RelationDefinition {
  name: string;
  graphqlName?: string;
  model: string;
  list?: boolean;
  nullable?: boolean;
  /** The field on the other side. */
  back: string;
  /** The foreign key, on the side that holds it. */
  fields?: string[];
  references?: string[];
  /** Whether the schema gives that key an index, or the database makes one unasked. */
  indexed?: boolean;
  link?: LinkTable;
  /** The nested writes that `@NestJS.nested` allows. */
  nested?: NestedWrite[];
  /** The one nested write that its input stands for. */
  collapse?: CollapsedWrite;
  /** Whether a row goes when the one that it refers to does. */
  cascades?: boolean;
  /** What happens to it otherwise, where the schema says. */
  onDelete?: OnDelete;
}

export type OnDelete = 'Restrict' | 'NoAction' | 'SetNull' | 'SetDefault';

export const COLLAPSED_WRITES = ['connect', 'create'] as const;
export type CollapsedWrite = (typeof COLLAPSED_WRITES)[number];

/** The table of an implicit many-to-many relation, and its column for this side. */
export interface LinkTable {
  table: string;
  own: 'A' | 'B';
}

export interface KeyDefinition {
  /** The key's property in Prisma's unique input. */
  name: string;
  graphqlName?: string;
  fields: string[];
  primary?: boolean;
  /** The constraint's name, where the schema gives one. */
  dbName?: string;
}
