import type {
  Column,
  Documented,
  Enum,
  Key,
  Model,
  Relation,
  Shape,
} from '../prisma/data-model.js';
import type { Notes, Surface } from './notes.js';

/** The data model, with what the user's comments say about each part. */
export interface AnnotatedSchema<Extra = unknown> {
  provider: string;
  models: (AnnotatedModel & Extra)[];
  enums: (AnnotatedEnum & Extra)[];
  shapes: Shape[];
}

export interface AnnotatedField {
  name: string;
  graphqlName: string;
  notes: Notes;
}

export type AnnotatedColumn = Column & AnnotatedField;
export type AnnotatedRelation = Relation & AnnotatedField;
export type AnnotatedKey = Key & { graphqlName: string };

export interface AnnotatedModel extends Model {
  notes: Notes;
  hidden: boolean;
  columns: AnnotatedColumn[];
  relations: AnnotatedRelation[];
  keys: AnnotatedKey[];
}

export interface AnnotatedEnum extends Enum {
  notes: Notes;
  values: (Documented & { notes: Notes })[];
}

export function isShown(field: AnnotatedField, surface: Surface): boolean {
  return !field.notes.hiddenFrom.includes(surface);
}

export function shown<T extends AnnotatedField>(fields: T[], surface: Surface): T[] {
  return fields.filter((field) => isShown(field, surface));
}
