import type { FactoryProvider, ModuleMetadata } from '@nestjs/common';
import type { PrismaAdminOptions } from './options.js';

/**
 * The options of `PrismaAdminModule.forRootAsync`.
 *
 * @example
 * ```ts
 * const options: PrismaAdminAsyncOptions = {
 *   useFactory: () => ({ title: process.env.SITE_NAME }),
 * };
 * ```
 */
export interface PrismaAdminAsyncOptions {
  /**
   * The modules that provide what the factory and the guards inject.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaAdminModule.forRootAsync({
   *   imports: [AuthModule],
   *   useFactory: () => ({ guards: AdminGuard }),
   * });
   * ```
   */
  imports?: ModuleMetadata['imports'];
  /**
   * The providers that the factory is given, in order.
   *
   * @defaultValue None
   * @example
   * ```ts
   * PrismaAdminModule.forRootAsync({
   *   imports: [SettingsModule],
   *   inject: [Settings],
   *   useFactory: (settings: Settings) => ({ title: settings.siteName }),
   * });
   * ```
   */
  inject?: FactoryProvider['inject'];
  /**
   * Gives any of the panel's options but `imports`, and may be async.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRootAsync({
   *   useFactory: () => ({ title: process.env.SITE_NAME, guards: AdminGuard }),
   * });
   * ```
   */
  useFactory(
    ...dependencies: never[]
  ): Omit<PrismaAdminOptions, 'imports'> | Promise<Omit<PrismaAdminOptions, 'imports'>>;
}
