// An API as plain data: what the data provider needs to speak to it. Names are GraphQL's.
import type {
  CollapsedWrite,
  ScalarName,
  UploadRules,
  Validation,
} from '../../../schema/src/definition.js';

export interface ApiDescription {
  resources: Resource[];
  maxTake?: number;
}

export type OperationKind =
  | 'findOne'
  | 'findMany'
  | 'count'
  | 'aggregate'
  | 'create'
  | 'update'
  | 'updateMany'
  | 'delete'
  | 'deleteMany'
  | 'created'
  | 'updated'
  | 'deleted';

export type Operations = Partial<Record<OperationKind, string>>;

export interface Resource {
  name: string;
  description?: string;
  operations: Operations;
  /** The names of the input types that variables are declared with. */
  inputs: Partial<
    Record<'where' | 'unique' | 'orderBy' | 'create' | 'update' | 'updateMany', string>
  >;
  searchable: boolean;
  /** What a record's `id` stands for. A view may have no key. */
  key?: Key;
  fields: Field[];
  /** The app's own keys in its `where`. */
  filters?: CustomFilter[];
  /** The column that `ifVersion` is compared with, or those that it may be where a schema leaves that open. */
  versions?: string[];
  /** The time that a delete stamps, where rows are kept. */
  softDelete?: string;
  dependents?: Dependent[];
}

/** Rows that the database deletes with the one that they refer to, or for which it refuses that delete. */
export interface Dependent {
  onDelete: 'cascade' | 'restrict';
  /** Their model, unless the API hides it. */
  target?: string;
  /** Their relation to the row, unless that is hidden, or a hidden model lies between. */
  via?: string;
}

export interface CustomFilter {
  name: string;
  type: ScalarName;
  list: boolean;
}

export interface Key {
  /** Its field in the unique input. */
  name: string;
  /** `input` is the column's name inside a compound key. */
  parts: { column: string; input: string }[];
}

interface FieldBase {
  name: string;
  /** Its property in a record: `title`, `author_id`, `roles_ids`. */
  source: string;
  description?: string;
  list: boolean;
  nullable: boolean;
  /** Whether the model's type has it. */
  readable: boolean;
  /** The fields of its filter. */
  operators: string[];
  sortable: boolean;
  create?: 'required' | 'optional';
  update: boolean;
}

export interface Column extends FieldBase {
  kind: 'column';
  type: ScalarName | 'Enum';
  values?: string[];
  validate?: Validation;
  /** A DateTime that stands for a day, as its midnight in UTC. */
  isDay?: boolean;
  /** A DateTime that stands for a time of day, as that time on 1 January 1970 in UTC. */
  isTime?: boolean;
  /** The digits that a Decimal has after its point. */
  scale?: number;
  /** Prisma sets it to the time of each update. */
  isUpdatedAt?: boolean;
  /** What to select of a composite value, which is otherwise treated as Json. */
  selection?: string;
  /** The dotted paths in such a value that its input type lacks. */
  outputOnly?: string[];
  /** It reads as null for whoever may not see it, even if it is not `nullable`. */
  restricted?: boolean;
  /** The inputs that take it inside an object: `{ set }`, or `{ sort }`. */
  wrappedIn: ('create' | 'update' | 'orderBy')[];
  /** It reads as a file's key, and takes only an upload's token. This is the field with its URL. */
  uploadUrl?: string;
  /** The files that it takes, where the API has `createUpload` to give a token for one. */
  upload?: UploadRules;
  /** A field that the app's own resolver adds. */
  custom?: boolean;
}

export interface Relation extends FieldBase {
  kind: 'relation';
  target: string;
  /** The readable columns that hold the target's key, in its order. */
  foreignKey?: string[];
  /** The field on the other side. */
  back?: string;
  /** Whether the other side is a list too. */
  manyToMany?: boolean;
  /** The nested writes that it offers. */
  writes: Record<'create' | 'update', string[]>;
  /** As in typegraphql-prisma, where a to-one `disconnect` takes a filter and not `true`. */
  disconnectsByFilter?: boolean;
  /** The one nested write that its input stands for. */
  collapse?: CollapsedWrite;
  /** The columns that a write takes in its place. With `holdId` they are the target's key, in its order. */
  keyInputs?: { columns: string[]; holdId: boolean };
}

export type Field = Column | Relation;

/** What a server knows of a model, and a schema alone does not show. */
export interface ModelFacts {
  name: string;
  operations: Operations;
  /** The id first. */
  keys: { name: string; columns: string[] }[];
  /** In the schema's order. */
  fields: Map<string, FieldFacts>;
  version?: string;
  softDelete?: string;
  dependents?: Dependent[];
}

export interface FieldFacts {
  nullable: boolean;
  validate?: Validation;
  isDay?: boolean;
  isTime?: boolean;
  scale?: number;
  isUpdatedAt?: boolean;
  restricted?: boolean;
  upload?: UploadRules;
  /** What is stored, where the field has a type of the app's own. */
  stored?: ScalarName;
  relation?: {
    target: string;
    list: boolean;
    back: string;
    manyToMany: boolean;
    collapse?: CollapsedWrite;
    /** A create needs it, though the input may not say so. */
    required: boolean;
    /** By the column of the target that each refers to. */
    foreignKey?: Map<string, string>;
  };
}
