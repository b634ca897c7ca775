import type { FactoryProvider, ModuleMetadata } from '@nestjs/common';
import type { PrismaAdminOptions } from './options.js';

export interface PrismaAdminAsyncOptions {
  /** The modules that the factory and the guards need. */
  imports?: ModuleMetadata['imports'];
  inject?: FactoryProvider['inject'];
  useFactory(
    ...dependencies: never[]
  ): Omit<PrismaAdminOptions, 'imports'> | Promise<Omit<PrismaAdminOptions, 'imports'>>;
}
