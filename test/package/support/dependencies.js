import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/prisma-cli.js';

const manifest = (folder) => JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));
const { devDependencies } = manifest('.');
const nest11 = manifest('test/nest-11').dependencies;

const asInCheckout = (names) =>
  Object.fromEntries(names.map((name) => [name, devDependencies[name]]));

const EVERY_APP = {
  ...asInCheckout([
    '@apollo/server',
    '@as-integrations/express5',
    '@prisma/adapter-libsql',
    '@prisma/client',
    '@swc/core',
    '@types/node',
    'graphql',
    'mercurius',
    'prisma',
    'reflect-metadata',
    'rxjs',
  ]),
  '@swc/cli': '^0.8.0',
};

/** What an app installs beside prisma-nestjs, by major version of Nest. */
export const DEPENDENCIES = {
  11: {
    ...EVERY_APP,
    ...nest11,
    ...asInCheckout(['@jest/globals', 'jest']),
    '@nestjs/cli': '^11.0.0',
    'ts-jest': '^29.4.0',
    typescript: '^5.9.0',
  },
  12: { ...EVERY_APP, ...asInCheckout([...Object.keys(nest11), '@nestjs/cli', 'typescript']) },
};
