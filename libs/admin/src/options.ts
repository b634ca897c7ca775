import type { CanActivate, ModuleMetadata, Type } from '@nestjs/common';
import type { Language, Link } from './description/panel.js';
import type { LoginOptions } from './login-options.js';
import type { ModelOptions } from './model-options.js';
import type { PageOptions } from './page-options.js';
import type { ResourceOptions } from './resource-options.js';
import type { SourceOptions } from './source-options.js';

type Guard = CanActivate | Type<CanActivate>;

/** Models and fields have their Prisma names. */
export interface PrismaAdminOptions {
  /** `/admin` by default. It follows the app's global prefix. */
  path?: string;
  title?: string;
  /** Only these models. */
  include?: string[];
  exclude?: string[];
  /** The models that come first in the menu. */
  order?: string[];
  models?: Record<string, ModelOptions>;
  links?: Link[];
  pages?: PageOptions[];
  /** The panel's language, such as `"de"`. By default it is the browser's, and the user can choose another. */
  locale?: string;
  /** More languages, or other words for those that the panel has, by their codes. */
  languages?: Record<string, Language>;
  /** Who may open the panel. What they can do in it is up to the API's own guards and policies. */
  guards?: Guard | Guard[];
  /** Allows a start in production with no guards. */
  public?: boolean;
  login?: LoginOptions;
  /** The path of the GraphQL endpoint, where the app has several. */
  endpoint?: string;
  /** Another service to show, in place of this app's own API. */
  source?: SourceOptions;
  /** The operations of that service that no convention finds, by the names of their resources. */
  resources?: Record<string, ResourceOptions>;
  /** The modules that the guards need. */
  imports?: ModuleMetadata['imports'];
}
