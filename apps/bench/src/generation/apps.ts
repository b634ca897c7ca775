// Builds the apps whose start is timed. Both go through the same compiler, with the same options.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { DMMF } from '@prisma/generator-helper';
import { transformSync } from '@swc/core';
import { printPeerResolvers } from './peer-resolvers.js';
import type { Generator, Project } from './project.js';

/** Both apps load Prisma's client, as real ones do: prisma-nestjs-graphql's classes import it. */
const CLIENT = '#client';

export interface App {
  schema: string;
  generator: Generator;
  /** A module whose `register(prisma)` gives what the root module must hold. */
  entry: string;
}

export function buildOurApp(project: Project, options = ''): App {
  project.generate('prisma-nestjs', { options });
  return compile(
    project,
    'prisma-nestjs',
    `import { PrismaGraphQLModule } from 'prisma-nestjs';
import { resolvers } from './index.js';

export const register = (prisma: object) => ({
  imports: [PrismaGraphQLModule.forRoot({ prisma, resolvers })],
});`,
  );
}

export function buildPeerApp(project: Project): App {
  project.generate('prisma-nestjs', { options: 'emitDMMF = true' });
  const dmmf = JSON.parse(
    readFileSync(join(project.output('prisma-nestjs'), 'prisma-client-dmmf.json'), 'utf8'),
  ) as DMMF.Document;

  project.generate('prisma-nestjs-graphql', { options: `prismaClientImport = "${CLIENT}"` });
  const files = new Map<string, string>();
  for (const [path, text] of sources(project.output('prisma-nestjs-graphql'))) {
    const name = /^export class (\w+)/m.exec(text)?.[1];
    if (name) files.set(name, `./${path.replace(/\.ts$/, '.js')}`);
  }
  return compile(project, 'prisma-nestjs-graphql', printPeerResolvers(dmmf, files));
}

function sources(folder: string): [path: string, text: string][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [path, readFileSync(join(folder, path), 'utf8')]);
}

function compile(project: Project, generator: Generator, entry: string): App {
  project.generate('prisma-client');
  const files = new Map([
    ...sources(project.output(generator)),
    ...sources(project.output('prisma-client')).map(
      ([path, text]) => [join('.client', path), text] as const,
    ),
    ['app.ts', `import '${CLIENT}';\n${entry}`],
  ]);
  const dist = join(project.folder, 'dist');
  for (const [path, text] of files) {
    const { code } = transformSync(text, {
      swcrc: false,
      jsc: {
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
        target: 'es2022',
      },
    });
    const target = join(dist, path.replace(/\.ts$/, '.js'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, code);
  }
  const manifest = { type: 'module', imports: { [CLIENT]: './.client/client.js' } };
  writeFileSync(join(dist, 'package.json'), JSON.stringify(manifest));
  return { schema: project.schema.name, generator, entry: join(dist, 'app.js') };
}
