// What Prisma offers for a schema, as plain data with no trace of DMMF.
import type { Action, NestedWrite } from '../../../schema/src/actions.js';
import type {
  ColumnDefinition,
  LinkTable,
  OnDelete,
  ScalarName,
  Searchable,
} from '../../../schema/src/definition.js';

export interface DataModel {
  provider: string;
  /** Models, views and composite types. */
  models: Model[];
  enums: Enum[];
  shapes: Shape[];
}

export interface Documented {
  name: string;
  documentation?: string;
}

export interface Enum extends Documented {
  values: Documented[];
  /** The values' names, in the order in which the database sorts them. */
  sorted: string[];
  /** The database's names for them, in that order. */
  stored: string[];
}

export interface Model extends Documented {
  table?: string;
  dbSchema?: string;
  embedded: boolean;
  columns: Column[];
  relations: Relation[];
  keys: Key[];
  actions: Action[];
  skipDuplicates: boolean;
  /** Whether a bulk create can return its rows. */
  returnsCreated: boolean;
}

export type ValueType =
  { kind: 'scalar'; name: ScalarName } | { kind: 'enum' | 'composite'; name: string };

export type Presence = 'required' | 'optional' | 'absent';

export interface Column extends Documented {
  dbName?: string;
  type: ValueType;
  list: boolean;
  nullable: boolean;
  /** Names of shapes. */
  filter?: string;
  groupFilter?: string;
  updateOperations?: string;
  search?: Searchable;
  native?: string;
  length?: number;
  scale?: number;
  isPrecise: boolean;
  default: Pick<ColumnDefinition, 'generated' | 'fill' | 'defaultJson'>;
  isDay: boolean;
  sortable: boolean;
  sortsNulls: boolean;
  average?: ScalarName;
  sum?: ScalarName;
  extremes: boolean;
  create: Presence;
  createMany: Presence;
  update: boolean;
  /** Prisma sets it to the time of each update that gives it no value. */
  stamped: boolean;
  push: boolean;
}

export interface Relation extends Documented {
  model: string;
  list: boolean;
  nullable: boolean;
  back: string;
  fields: string[];
  references: string[];
  /** Whether an index starts with `fields`. */
  indexed: boolean;
  link?: LinkTable;
  /** Whether it has `onDelete: Cascade`. */
  cascades: boolean;
  onDelete?: OnDelete;
  create: Presence;
  nestedInCreate: NestedWrite[];
  nestedInUpdate: NestedWrite[];
}

export interface Key {
  name: string;
  /** Whether the schema gave the name; otherwise it is made of the fields' names. */
  named: boolean;
  fields: string[];
  primary: boolean;
  dbName?: string;
}

/** An input that works on one value and mentions no model: a filter, or update operations. */
export interface Shape {
  name: string;
  operators: Operator[];
}

export interface Operator {
  name: string;
  type: ValueType | { kind: 'shape'; name: string } | { kind: 'queryMode' };
  list: boolean;
  nullable: boolean;
}
