import type { CanActivate, FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';
import type { Control, Link } from './description/panel.js';

type Guard = CanActivate | Type<CanActivate>;

export interface FieldOptions {
  label?: string;
  /** In place of the field's description. */
  help?: string;
  readOnly?: boolean;
  /** Leaves it off the pages. The API still has it. */
  hidden?: boolean;
  control?: Control;
}

export interface ModelOptions {
  label?: string;
  pluralLabel?: string;
  /** The field that names a record, or several to join. */
  recordLabel?: string | string[];
  listColumns?: string[];
  /** The fields that come first on a page. */
  order?: string[];
  /** How its list starts out. */
  sort?: { field: string; order?: 'asc' | 'desc' };
  /** Offers no create, edit or delete. */
  readOnly?: boolean;
  fields?: Record<string, FieldOptions>;
}

export type LoginOptions =
  | {
      /** Each variable is a field of the form. The one value that it selects is the token. */
      mutation: string;
      /** The mutation sets a cookie, and gives no token. */
      cookie?: boolean;
      /** A mutation that ends the session. */
      logout?: string;
    }
  | {
      /** The app's own login page, which sets its cookie. */
      url: string;
      logoutUrl?: string;
    };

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
  /** Who may open the panel. What they can do in it is up to the API's own guards and policies. */
  guards?: Guard | Guard[];
  /** Allows a start in production with no guards. */
  public?: boolean;
  login?: LoginOptions;
  /** The path of the GraphQL endpoint, where the app has several. */
  endpoint?: string;
  /** The modules that the guards need. */
  imports?: ModuleMetadata['imports'];
}

export interface PrismaAdminAsyncOptions {
  /** The modules that the factory and the guards need. */
  imports?: ModuleMetadata['imports'];
  inject?: FactoryProvider['inject'];
  useFactory(
    ...dependencies: never[]
  ): Omit<PrismaAdminOptions, 'imports'> | Promise<Omit<PrismaAdminOptions, 'imports'>>;
}
