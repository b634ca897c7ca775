// What the server tells the panel.
import type { ApiDescription, Column, Relation, Resource } from './description.js';

export const CONTROLS = ['text', 'textarea', 'password', 'email', 'url', 'color', 'date'] as const;
export type Control = (typeof CONTROLS)[number];

export interface Link {
  label: string;
  url: string;
}

/** Written into the page, and so shown to anyone who can load that. */
export interface PageSettings {
  title: string;
  graphqlUrl: string;
  descriptionUrl: string;
  subscriptionsUrl?: string;
  login?: FormLogin | { url: string; logoutUrl?: string };
}

export interface FormLogin {
  mutation: string;
  fields: { name: string; label: string; secret: boolean; required: boolean }[];
  cookie: boolean;
  logout?: string;
}

/** Given only to those whom the guards let in. */
export interface PanelDescription extends ApiDescription {
  resources: PanelResource[];
  links: Link[];
}

export interface PanelResource extends Resource {
  label: string;
  pluralLabel: string;
  /** These, like the columns, are properties of a record. */
  recordLabel: string[];
  listColumns: string[];
  sort: { field: string; order: 'ASC' | 'DESC' };
  fields: PanelField[];
}

interface Presentation {
  label: string;
  /** Needed to name or link records, and not shown. */
  hidden: boolean;
}

export type PanelColumn = Column & Presentation & { control?: Control };
export type PanelRelation = Relation & Presentation;
export type PanelField = PanelColumn | PanelRelation;
