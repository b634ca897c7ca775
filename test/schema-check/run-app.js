// The process that starts a compiled project: node run-app.js <folder> [<provider> <database URL> [panel]]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ApolloDriver } from '@nestjs/apollo';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule, GraphQLSchemaHost } from '@nestjs/graphql';
import { assertValidSchema } from 'graphql';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { graphqlClient } from '../support/client.js';
import { adapterFor } from '../support/servers.js';
import { openPanel } from './open-panel.js';
import { queryModels } from './query-models.js';
import { passed } from './results.js';

const [folder, provider, url, panel] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(join(folder, 'dist', path)));

const { resolvers, controllers } = await load('nestjs/index.js');
const { PrismaClient } = await load('client/client.js');
const prisma = url && new PrismaClient({ adapter: await adapterFor(provider, url) });

const logged = [];
const note = (message) => void logged.push(message?.stack || String(message));
const app = await NestFactory.create(
  {
    module: class AppModule {},
    imports: [
      GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true }),
      // A client for each request is not made until one arrives, and with no database none does.
      PrismaGraphQLModule.forRoot({ prisma: prisma ?? (() => undefined), resolvers, controllers }),
      ...(panel ? [PrismaAdminModule.forRoot({ public: true })] : []),
    ],
  },
  { logger: { log() {}, warn: note, error: note }, abortOnError: false },
);
await app.listen(0, '127.0.0.1');
// Prisma's answers are checked between requests, which can outlast an idle connection.
app.getHttpServer().keepAliveTimeout = 0;

const { schema } = app.get(GraphQLSchemaHost);
assertValidSchema(schema);
const types = Object.keys(schema.getTypeMap()).length;
const results = [
  passed('start', `${resolvers.length} resolvers, a valid schema of ${types} types`),
];

const rest = controllers && (await import('./check-rest.js'));
const openApi = await rest?.checkOpenApi(app);
if (rest) results.push(openApi.result);
if (prisma) {
  const api = graphqlClient(`${await app.getUrl()}/graphql`, {}, logged);
  results.push(...(await queryModels({ api, schema, prisma, resolvers })));
  if (rest) results.push(await rest.checkRoutes(await app.getUrl(), openApi.document, api, schema));
  if (panel) results.push(await openPanel(await app.getUrl()));
  await prisma.$disconnect();
}
await app.close();
writeFileSync(join(folder, 'results.json'), JSON.stringify(results));
