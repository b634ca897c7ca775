// In a Nest project of the user's, only the schema is touched. The rest is theirs to do.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { projectStyle } from '../../../generator/src/options/project.js';
import { refuseOverwriting, writeAll } from '../file-changes.js';
import { testedRange } from '../own-package.js';
import {
  appendBlock,
  blocksOf,
  findSchema,
  ourGenerator,
  readSchemaFiles,
  readSchemaToEdit,
  setting,
  textsOf,
} from '../schema/schema-files.js';
import { specifier } from '../specifier.js';

/** Not the generator's default, in node_modules, which `npm prune` and `npm install` remove. */
const OUTPUT = 'src/generated/nestjs';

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
  const path = existing ?? join(folder, 'prisma/schema.prisma');
  if (isNew) {
    const toSources = `"${specifier(dirname(path), join(folder, 'src'))}/`;
    const text = schema.replace(/(?<=^ {2}output +=) "\.\.\/src\//gm, () => ` ${toSources}`);
    const files = new Map([[path, text]]);
    refuseOverwriting(files, force);
    writeAll(files);
    console.log(`Wrote ${path}.`);
  } else addGenerator(path, folder);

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
    ...(isNew ? ['@prisma/adapter-libsql'] : []),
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

     import { resolvers } from '${importPath(path, folder)}';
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

/** How a module in `src` imports the generated code. */
function importPath(schema: string, folder: string): string {
  const generator = ourGenerator(readSchemaFiles(schema).flatMap(blocksOf))!;
  const output = setting(generator, 'output');
  if (output === undefined) return '@generated/prisma/nestjs';
  const index = resolve(dirname(generator.file.path), output, 'index');
  const extension = projectStyle(folder).moduleFormat === 'esm' ? '.js' : '';
  return specifier(join(folder, 'src'), index) + extension;
}

function addGenerator(schema: string, folder: string): void {
  const files = readSchemaToEdit(schema);
  const blocks = files.flatMap(blocksOf);
  if (ourGenerator(blocks)) {
    console.log(`${schema} has the generator already.`);
    return;
  }
  const file =
    blocks.find(({ kind }) => kind === 'generator' || kind === 'datasource')?.file ?? files[0]!;
  const isTaken = blocks.some(({ kind, name }) => kind === 'generator' && name === 'nestjs');
  appendBlock(file, [
    `generator ${isTaken ? 'prismaNestjs' : 'nestjs'} {`,
    '  provider = "prisma-nestjs"',
    `  output   = ${JSON.stringify(specifier(dirname(file.path), join(folder, OUTPUT)))}`,
    '}',
  ]);
  writeAll(textsOf([file]));
  console.log(`Added the generator to ${file.path}.`);
}
