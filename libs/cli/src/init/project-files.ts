// The files of a new project.
import { DATABASE_PACKAGES, SERVER_PACKAGES, testedRange } from '../own-package.js';

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
const ranges = (names: string[]): Record<string, string> =>
  Object.fromEntries(names.toSorted().map((name) => [name, testedRange(name)]));

/** The fastest server. `prisma-nestjs serve` runs on Apollo and Express, so those are for development. */
const SERVER = [
  ...SERVER_PACKAGES.filter((name) => !/apollo|express/.test(name)),
  ...['@nestjs/mercurius', '@nestjs/platform-fastify', 'fastify', 'mercurius'],
];

export const STARTER_MODELS = `model User {
  id    Int     @id @default(autoincrement())
  /// @NestJS.validate(format: "email")
  email String  @unique
  name  String?
}

model Tag {
  id   Int    @id @default(autoincrement())
  name String @unique
}
`;

/** `source` is where npm gets this package from. */
export function projectFiles(name: string, source: string, schema: string): Record<string, string> {
  const isForRunning = (item: string): boolean =>
    item === '@prisma/client' || item === '@prisma/adapter-libsql';
  return {
    'package.json': json({
      name,
      private: true,
      type: 'module',
      scripts: {
        prestart: 'prisma-nestjs sync --db dev.db && tsc',
        start: 'node dist/src/main.js',
        pretest: 'prisma-nestjs sync --db test.db && tsc',
        test: 'node --test dist/test/app.test.js',
      },
      dependencies: {
        ...ranges([...SERVER, ...DATABASE_PACKAGES.filter(isForRunning)]),
        'prisma-nestjs': source,
      },
      devDependencies: ranges([
        ...DATABASE_PACKAGES.filter((item) => !isForRunning(item)),
        ...SERVER_PACKAGES.filter((item) => !SERVER.includes(item)),
        'typescript',
        '@types/node',
      ]),
    }),
    'tsconfig.json': json({
      compilerOptions: {
        target: 'ES2023',
        module: 'nodenext',
        types: ['node'],
        strict: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        skipLibCheck: true,
        incremental: true,
        rootDir: '.',
        outDir: 'dist',
      },
      include: ['src', 'test'],
    }),
    '.gitignore': 'node_modules\ndist\nsrc/generated\n*.db\n*.db-journal\n',
    'README.md': README.replace('NAME', name),
    'prisma.config.ts': PRISMA_CONFIG,
    'prisma/schema.prisma': schema,
    'src/prisma.module.ts': PRISMA_MODULE,
    'src/app.module.ts': APP_MODULE,
    'src/main.ts': MAIN,
    'test/app.test.ts': TEST,
  };
}

const README = `# NAME

\`\`\`sh
npm start   # the API at http://127.0.0.1:3000/graphql, an editor at /graphiql, the admin panel at /admin
npm test
\`\`\`

The data is described in \`prisma/schema.prisma\` and kept in \`dev.db\`. Each start generates the code and updates the tables, and stops if that would lose data.

This is the fastest set-up: Mercurius on Fastify, with compiled operations and reads. On PostgreSQL, add prepared statements, as \`src/prisma.module.ts\` shows.

Anyone who can reach this server can read and change every row. Before you expose it, read \`node_modules/prisma-nestjs/docs/security.md\`.
`;

const PRISMA_CONFIG = `import { defineConfig } from 'prisma/config';

export default defineConfig({ datasource: { url: process.env.DATABASE_URL ?? 'file:dev.db' } });
`;

const PRISMA_MODULE = `import { Injectable, Module, type OnModuleDestroy } from '@nestjs/common';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaClient } from './generated/prisma/client.js';

@Injectable()
export class PrismaService extends PrismaClient implements OnModuleDestroy {
  constructor() {
    const url = process.env.DATABASE_URL ?? 'file:dev.db';
    // On PostgreSQL, with statementName from 'prisma-nestjs':
    // new PrismaPg({ connectionString: url, options: '-c jit=off' }, { statementNameGenerator: statementName })
    super({ adapter: new PrismaLibSql({ url, intMode: 'bigint' }) });
  }

  onModuleDestroy(): Promise<void> {
    return this.$disconnect();
  }
}

@Module({ providers: [PrismaService], exports: [PrismaService] })
export class PrismaModule {}
`;

const APP_MODULE = `import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { MercuriusDriver, type MercuriusDriverConfig } from '@nestjs/mercurius';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { resolvers } from './generated/nestjs/index.js';
import { PrismaModule, PrismaService } from './prisma.module.js';

@Module({
  imports: [
    GraphQLModule.forRoot<MercuriusDriverConfig>({
      driver: MercuriusDriver,
      autoSchemaFile: true,
      graphiql: true,
    }),
    PrismaGraphQLModule.forRootAsync({
      imports: [PrismaModule],
      inject: [PrismaService],
      useFactory: (prisma: PrismaService) => ({ prisma, jit: true }),
      resolvers,
    }),
    PrismaAdminModule.forRoot({ path: '/admin' }),
  ],
  providers: [],
})
export class AppModule {}
`;

const MAIN = `import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: ['error', 'warn'] });
await app.enableShutdownHooks().listen(process.env.PORT ?? 3000, '127.0.0.1');
const url = await app.getUrl();
console.log(\`Admin panel: \${url}/admin\\nAPI:         \${url}/graphql\`);
`;

const TEST = `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NestFactory } from '@nestjs/core';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AppModule } from '../src/app.module.js';

process.env.DATABASE_URL = 'file:test.db';

test('every model can be counted', async (t) => {
  const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: ['error'] });
  t.after(() => app.close());
  await app.listen(0, '127.0.0.1');

  const queries = Object.keys(app.get(GraphQLSchemaHost).schema.getQueryType()!.getFields());
  const counts = queries.filter((name) => /^count[A-Z]/.test(name));
  const response = await fetch(\`\${await app.getUrl()}/graphql\`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: \`{ \${counts.join(' ')} }\` }),
  });
  const zeros = Object.fromEntries(counts.map((name) => [name, 0]));
  assert.deepEqual(await response.json(), { data: zeros });
});
`;
