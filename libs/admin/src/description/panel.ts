// What the server tells the panel.
import type { Binding, ServiceSettings } from '../sources/binding.js';
import type { ApiDescription } from './description.js';
import type { CustomPage } from './extensions.js';
import type { PanelResource } from './panel-resource.js';

export * from './panel-resource.js';

export interface Link {
  /**
   * The link's text in the menu.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ links: [{ label: 'API reference', url: '/docs' }] });
   * ```
   */
  label: string;
  /**
   * Where it leads: a path of this app, or a whole URL.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   links: [{ label: 'Status', url: 'https://status.example.org' }],
   * });
   * ```
   */
  url: string;
}

export interface Language {
  /**
   * react-admin's words, as its language packs have them under `ra`.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ languages: { it: { ra: { action: { save: 'Salva' } } } } });
   * ```
   */
  ra?: object;
  /**
   * The panel's own words, by their English. `/admin/languages/en.json` lists them all. Keep each
   * `%{name}`.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   languages: { it: { panel: { 'New %{model}': 'Crea %{model}' } } },
   * });
   * ```
   */
  panel?: Record<string, string>;
  /**
   * The labels of your models, fields, sections, actions, pages and links, by what they are
   * otherwise.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({
   *   languages: { de: { labels: { Posts: 'Beiträge', Title: 'Titel' } } },
   * });
   * ```
   */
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
