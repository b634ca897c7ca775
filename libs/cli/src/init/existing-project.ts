// In a Nest project of the user's, only the schema is touched. The rest is theirs to do.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { refuseOverwriting, writeAll } from '../file-changes.js';
import { testedRange } from '../own-package.js';
import {
  appendBlock,
  blocksOf,
  findSchema,
  ourGenerator,
  readSchemaFiles,
  textsOf,
} from '../schema/schema-files.js';

const GENERATOR = ['generator nestjs {', '  provider = "prisma-nestjs"', '}'];

/** `schema` is for a project that has none, or whose own it is to replace. */
export function joinProject(
  folder: string,
  dependencies: Record<string, string>,
  schema: string,
  isImported: boolean,
  force?: boolean,
): void {
  const existing = findSchema(undefined, folder);
  const isNew = existing === undefined || !existsSync(existing) || isImported;
  if (isNew) {
    const files = new Map([[existing ?? join(folder, 'prisma/schema.prisma'), schema]]);
    refuseOverwriting(files, force);
    writeAll(files);
    console.log(`Wrote ${[...files.keys()].join()}.`);
  } else addGenerator(existing);

  const installed = Object.keys(dependencies);
  // Nest's GraphQL packages are two majors ahead of Nest, and npm would take the newest.
  const nest = /^\D*(\d+)/.exec(dependencies['@nestjs/core']!)?.[1];
  const majorOf = (name: string): string =>
    nest && name.startsWith('@nestjs/')
      ? String(Number(nest) + 2)
      : /\d+/.exec(testedRange(name))![0];
  const hasDriver = installed.includes('@nestjs/apollo') || installed.includes('@nestjs/mercurius');
  const needed = [
    'prisma',
    '@prisma/client',
    'graphql',
    '@nestjs/graphql',
    ...(hasDriver ? [] : ['@nestjs/apollo', '@apollo/server', '@as-integrations/express5']),
  ];
  const missing = [
    ...(installed.includes('prisma-nestjs') ? [] : ['prisma-nestjs']),
    ...needed.filter((name) => !installed.includes(name)).map((name) => `${name}@${majorOf(name)}`),
  ];
  const steps = [
    ...(missing.length > 0 ? [`npm install ${missing.join(' ')}`] : []),
    'npx prisma generate',
    `Add these to the imports of your root module, where prisma is your PrismaClient:

     import { resolvers } from '${isNew ? './generated/nestjs/index.js' : '@generated/prisma/nestjs'}';
     import { PrismaGraphQLModule } from 'prisma-nestjs';
${hasDriver ? '' : '\n     GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true }),'}
     PrismaGraphQLModule.forRoot({ prisma, resolvers }),
`,
    'That lets anyone read and write every row. Read node_modules/prisma-nestjs/docs/security.md.',
  ];
  console.log(
    `\nWhat is left to do:\n\n${steps.map((step, index) => `${index + 1}. ${step}`).join('\n')}`,
  );
}

function addGenerator(schema: string): void {
  const files = readSchemaFiles(schema);
  const blocks = files.flatMap(blocksOf);
  if (ourGenerator(blocks)) {
    console.log(`${schema} has the generator already.`);
    return;
  }
  const file =
    blocks.find(({ kind }) => kind === 'generator' || kind === 'datasource')?.file ?? files[0]!;
  const isTaken = blocks.some(({ kind, name }) => kind === 'generator' && name === 'nestjs');
  appendBlock(file, isTaken ? GENERATOR.with(0, 'generator prismaNestjs {') : GENERATOR);
  writeAll(textsOf([file]));
  console.log(`Added the generator to ${file.path}.`);
}
