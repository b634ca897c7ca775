// The form that every importer gives. Names are the source's own, and may be any text.
import { InputError } from '../../../input/src/input-error.js';
import { LIMITS } from '../../../input/src/limits.js';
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
}

export type Default = { value: unknown } | { call: 'autoincrement' | 'now' | 'uuid' | 'cuid' };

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
  /** For a model that is in the user's schema already: the names of all its fields. */
  existingFields?: string[];
}

export interface RelationEnd {
  model: DraftModel;
  /** Made up from the other model's name, if the source has no field on this side. */
  name?: string;
  description?: string;
  /** It cannot be changed once its row is made. */
  isFixed?: boolean;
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
