// Questions that the pages ask of the server's description.
import { createContext, useContext } from 'react';
import { useResourceContext } from 'react-admin';
import type { Meta, Values } from '../src/data-provider/methods.js';
import type {
  PanelDescription,
  PanelField,
  PanelRelation,
  PanelResource,
} from '../src/description/panel.js';
import { canLink } from '../src/description/links.js';
import { languageCode } from './i18n/translate.js';
import type { Session } from './session/session.js';

interface Panel {
  session: Session;
  description: PanelDescription;
}

export const PanelContext = createContext<Panel | undefined>(undefined);

export function usePanel(): Panel {
  return useContext(PanelContext)!;
}

/** The one of this name, or else that of the page. */
export function useResource(name?: string): PanelResource {
  const current = useResourceContext();
  return usePanel().description.resources.find((item) => item.name === (name ?? current))!;
}

type Ability = 'list' | 'show' | 'create' | 'edit' | 'delete' | 'bulkEdit' | 'bulkDelete';

export function can(resource: PanelResource, ability: Ability): boolean {
  const { findMany, create, update, updateMany, delete: remove, deleteMany } = resource.operations;
  if (!findMany || ability === 'list') return Boolean(findMany);
  if (!resource.key) return false;
  return Boolean(
    {
      show: true,
      create,
      edit: update && formFields(resource, 'update').length > 0,
      delete: remove ?? deleteMany,
      bulkEdit: (update ?? updateMany) && bulkFields(resource).length > 0,
      bulkDelete: remove ?? deleteMany,
    }[ability],
  );
}

export function fieldOf({ fields }: PanelResource, source: string): PanelField {
  return (
    fields.findLast((field) => field.source === source && field.kind === 'relation') ??
    fields.find((field) => field.source === source)!
  );
}

function isReadable(field: PanelField): boolean {
  return field.readable || (field.kind === 'relation' && field.foreignKey !== undefined);
}

/** The columns and to-one relations that a record shows. */
export function shownFields({ fields }: PanelResource): PanelField[] {
  return fields.filter(
    (field) => !field.hidden && isReadable(field) && (field.kind === 'column' || !field.list),
  );
}

/** A one-to-many relation is changed from its other side. */
export function formFields({ fields }: PanelResource, action: 'create' | 'update'): PanelField[] {
  const canPick = (relation: PanelRelation): boolean =>
    canLink(relation, action) &&
    (!relation.list || Boolean(relation.manyToMany)) &&
    (action === 'create' || isReadable(relation));
  // A foreign key is set by its relation's picker.
  const keys = fields.flatMap((field) =>
    field.kind === 'relation' && canPick(field) ? (field.keyInputs?.columns ?? []) : [],
  );
  return fields.filter(
    (field) =>
      !field.hidden &&
      field[action] &&
      (field.kind === 'column' ? !keys.includes(field.name) : canPick(field)),
  );
}

export function bulkFields(resource: PanelResource): PanelField[] {
  return formFields(resource, 'update').filter((field) =>
    // An upload's token serves one write.
    field.kind === 'column'
      ? field.readable && !field.upload
      : !field.list && resource.operations.update,
  );
}

/** Asks for these fields, the URLs of their files, and the fields that name the record. */
export function reading(resource: PanelResource, sources: string[] = []): Meta {
  const urls = resource.fields.flatMap((field) =>
    field.kind === 'column' && sources.includes(field.source) ? (field.uploadUrl ?? []) : [],
  );
  return { sparseFields: [...new Set([...resource.recordLabel, ...sources, ...urls])] };
}

export function recordName({ label, recordLabel, key }: PanelResource, record: Values): string {
  const name = recordLabel
    .map((source) => record[source] ?? '')
    .join(' ')
    .trim();
  if (name) return name.length > 80 ? `${name.slice(0, 79)}…` : name;
  const id = String(record.id);
  const isCompound = key && key.parts.length > 1 && id.startsWith('[');
  return `${label} ${isCompound ? (JSON.parse(id) as unknown[]).join(', ') : id}`;
}

/** For the middle of a sentence. An abbreviation keeps its capitals, and so does a German noun. */
export function lower(label: string): string {
  if (languageCode().startsWith('de')) return label;
  return label.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
}
