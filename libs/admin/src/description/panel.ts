// What the server tells the panel.
import type { Binding, ServiceSettings } from '../sources/binding.js';
import type { ApiDescription } from './description.js';
import type { CustomPage } from './extensions.js';
import type { PanelResource } from './panel-resource.js';

export * from './panel-resource.js';

export interface Link {
  label: string;
  url: string;
}

export interface Language {
  /** react-admin's words, as its language packs have them. */
  ra?: object;
  /** The panel's own, by their English. */
  panel?: Record<string, string>;
  /** The labels of models, fields, actions, pages and links, by what they are otherwise. */
  labels?: Record<string, string>;
}

/** Written into the page, and so shown to anyone who can load that. */
export interface PageSettings {
  title: string;
  graphqlUrl: string;
  descriptionUrl: string;
  subscriptionsUrl?: string;
  languages: { url: string; codes: string[]; fixed?: string; isEnglishChanged: boolean };
  login?: FormLogin | { url: string; logoutUrl?: string };
  /** Where the panel is over another service. */
  service?: ServiceSettings;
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
  pages: CustomPage[];
  /** Of another service's resources that are not in our own grammar. */
  bindings?: Binding[];
  /** Of the languages that have some, by their codes. */
  labels?: Record<string, Language['labels']>;
}
