// A model, as the panel's pages show it.
import type { Column, Relation, Resource } from './description.js';
import type { Action } from './extensions.js';
import type { ListFacts } from './list-facts.js';

export const CONTROLS = ['text', 'textarea', 'password', 'email', 'url', 'color', 'date'] as const;
export type Control = (typeof CONTROLS)[number];

export interface PanelResource extends Resource, ListFacts {
  label: string;
  pluralLabel: string;
  /** These, like the columns, are properties of a record. */
  recordLabel: string[];
  listColumns: string[];
  sort: { field: string; order: 'ASC' | 'DESC' };
  fields: PanelField[];
  sections?: Section[];
  actions?: Action<PanelColumn>[];
}

export interface Section {
  label: string;
  description?: string;
  /** By their names, since a foreign key may have its relation's source. */
  fields: string[];
}

interface Presentation {
  label: string;
  /** Needed to name or link records, and not shown. */
  hidden: boolean;
  /** The URL of the user's own control. */
  module?: string;
}

export type PanelColumn = Column & Presentation & { control?: Control };
export type PanelRelation = Relation & Presentation;
export type PanelField = PanelColumn | PanelRelation;
