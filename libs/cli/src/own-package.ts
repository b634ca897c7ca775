import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PACKAGE_FOLDER = join(import.meta.dirname, '../../../..');

export const MANIFEST = JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')) as {
  version: string;
  devDependencies: Record<string, string>;
};

/** The range of a package that this version was tested with. */
export function testedRange(name: string): string {
  return MANIFEST.devDependencies[name]!;
}

/** What it takes to generate code. */
export const CLIENT_PACKAGES = ['prisma', '@prisma/client'];

export const ADAPTER_PACKAGES = {
  sqlite: '@prisma/adapter-libsql',
  postgresql: '@prisma/adapter-pg',
  mysql: '@prisma/adapter-mariadb',
};

/** What it takes to generate code and make SQLite tables. */
export const DATABASE_PACKAGES = [
  ...CLIENT_PACKAGES,
  ADAPTER_PACKAGES.sqlite,
  '@prisma/driver-adapter-utils',
];

export const SERVER_PACKAGES = [
  '@nestjs/common',
  '@nestjs/core',
  '@nestjs/platform-express',
  '@nestjs/graphql',
  '@nestjs/apollo',
  '@apollo/server',
  '@as-integrations/express5',
  'graphql',
  'reflect-metadata',
  'rxjs',
];

/** A panel over another service serves no GraphQL. The runtime that it is built on loads the client's types of value. */
export const PANEL_PACKAGES = [
  ...SERVER_PACKAGES.filter((name) => !/apollo|as-integrations/.test(name)),
  '@prisma/client',
];

export const REST_PACKAGES = ['@nestjs/swagger'];
export const UPLOAD_PACKAGES = ['flydrive', 'file-type'];
