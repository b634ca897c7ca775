// The form that every importer gives. Names are the source's own, and may be any text.
import { InputError } from '../../../input/src/input-error.js';
import { LIMITS } from '../../../input/src/limits.js';
import type { Action } from '../../../schema/src/actions.js';
import type { ScalarName, Validation } from '../../../schema/src/definition.js';
import { Notes } from './notes.js';

export const PROVIDERS = ['sqlite', 'postgresql', 'mysql'] as const;
export type Provider = (typeof PROVIDERS)[number];

/** A model's rows. They may be too many to hold, so each call reads them again. */
export interface Rows {
  length: number;
  of(columns: DraftColumn[]): Iterable<unknown[]>;
}

export interface DraftEnum {
  name: string;
  values: string[];
  description?: string;
  valueDescriptions?: Map<string, string>;
  /** It is in the user's schema already. */
  exists?: boolean;
  /** It is in a database already, so its values are kept exactly. Only PostgreSQL names one. */
  stored?: { name?: string; schema?: string };
}

/** `sql` is for the database to work out. It is empty where the database has no such text. */
export type Default =
  { value: unknown } | { call: 'autoincrement' | 'now' | 'uuid' | 'cuid' } | { sql: string };

export type ReferentialAction = 'Cascade' | 'Restrict' | 'NoAction' | 'SetNull' | 'SetDefault';

export interface DraftColumn {
  name: string;
  type: ScalarName | DraftEnum;
  list?: boolean;
  optional?: boolean;
  unique?: boolean;
  indexed?: boolean;
  default?: Default;
  description?: string;
  validate?: Validation;
  directives?: string[];
  hide?: ('output' | 'create' | 'update')[];
  deprecation?: string;
  /** It holds the key of a file. */
  isUpload?: boolean;
  /** An attribute such as `@db.Uuid`, which a foreign key must share. */
  nativeType?: string;
  /** Its name in a table that exists already. */
  storedAs?: string;
  /** How much of it a key holds, which MySQL must be told for a text or a blob. */
  keyLength?: number;
}

/** A table or a view that exists already. */
export interface StoredTable {
  name: string;
  schema?: string;
  isView: boolean;
  /** All that it has, with its id and its unique keys. */
  indexes: { kind: 'primary' | 'unique' | 'plain'; name?: string; columns: DraftColumn[] }[];
}

export interface DraftModel {
  name: string;
  /** The file that it came from. */
  origin: string;
  description?: string;
  directives?: string[];
  columns: DraftColumn[];
  /** Empty, until one is found or added. */
  id: DraftColumn[];
  uniques: DraftColumn[][];
  rows?: Rows;
  /** Its names are spelled in Latin letters. Those from JSON are not, since clients use the names that it has always had. */
  isRomanized?: boolean;
  /** For a model that is in the user's schema already: the names of all its fields. */
  existingFields?: string[];
  stored?: StoredTable;
  /** Where it is not to have them all. */
  actions?: Action[];
}

export interface RelationEnd {
  model: DraftModel;
  /** Made up from the other model's name, if the source has no field on this side. */
  name?: string;
  description?: string;
  /** It cannot be changed once its row is made. */
  isFixed?: boolean;
  /** It cannot be set at all, since the database works out its key. */
  isGenerated?: boolean;
}

/** In a `reference`, `from` holds the key. */
export interface DraftRelation {
  kind: 'reference' | 'many-to-many';
  from: RelationEnd;
  to: RelationEnd;
  /** Added, if the source has none. */
  columns?: DraftColumn[];
  /** The id, by default. */
  references?: DraftColumn[];
  optional?: boolean;
  oneToOne?: boolean;
  /** The rows of a many-to-many relation: an id of `from`, and one of `to`. */
  links?: () => Iterable<[unknown, unknown]>;
  /** A row cannot be deleted, or its key changed, while another refers to it. */
  isRestricted?: boolean;
  onDelete?: ReferentialAction;
  onUpdate?: ReferentialAction;
  /** What a database calls its foreign key. */
  constraint?: string;
  /** Where a link table that exists already decides it. */
  name?: string;
}

export class Draft {
  readonly models: DraftModel[] = [];
  readonly relations: DraftRelation[] = [];
  readonly notes = new Notes();

  /** `literal` has the importers take their input as it stands. */
  constructor(readonly literal = false) {}

  addModel(name: string, origin: string, more: Partial<DraftModel> = {}): DraftModel {
    if (this.models.length >= LIMITS.models)
      throw new InputError(
        `${origin}: there are more than ${LIMITS.models} models, which is the limit.`,
      );
    const other = this.models.find((item) => item.name === name);
    if (other)
      throw new InputError(
        `${origin}: ${name} is defined in ${other.origin} too. Rename one, or import them apart.`,
      );
    const model = { name, origin, columns: [], id: [], uniques: [], ...more };
    this.models.push(model);
    return model;
  }
}

export function isEnum(type: DraftColumn['type']): type is DraftEnum {
  return typeof type === 'object';
}

export function canBeKey({ type, list }: DraftColumn): boolean {
  return type !== 'Json' && !list;
}

export function placeOf(model: DraftModel, field: { name: string }): string {
  return `${model.name}.${field.name}`;
}
