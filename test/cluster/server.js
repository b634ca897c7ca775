// One server of a cluster: node server.js <folder> <database URL>, with SUBGRAPH or REDIS_PORT set.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ApolloDriver, ApolloFederationDriver } from '@nestjs/apollo';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { RedisPubSub } from 'graphql-redis-subscriptions';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { adapterFor } from '../support/servers.js';

const [folder, url] = process.argv.slice(2);
const { SUBGRAPH, REDIS_PORT } = process.env;
const { resolvers, fixture } = await import(pathToFileURL(join(folder, 'dist/fixture.js')));

let statements = 0;
const prisma = new fixture.PrismaClient({
  adapter: await adapterFor('postgresql', url),
  log: [{ emit: 'event', level: 'query' }],
});
prisma.$on('query', () => statements++);

// An outage of a second is then as long as one of minutes.
const impatience = process.env.IMPATIENT && { maxRetriesPerRequest: 1, retryStrategy: () => 50 };

const [graphql, options] = SUBGRAPH
  ? [{ driver: ApolloFederationDriver, autoSchemaFile: { federation: 2 } }, {}]
  : [
      {
        driver: ApolloDriver,
        autoSchemaFile: true,
        subscriptions: { 'graphql-ws': true },
        context: ({ req, extra }) => ({ req: req ?? extra.request }),
      },
      {
        pubSub: new RedisPubSub({
          connection: { host: '127.0.0.1', port: Number(REDIS_PORT), ...impatience },
          connectionListener() {},
        }),
        policies: {
          Note: { read: ({ req }) => ({ owner: req.headers.user }), create: () => true },
        },
      },
    ];

const app = await NestFactory.create(
  {
    module: class AppModule {},
    imports: [
      GraphQLModule.forRoot(graphql),
      PrismaGraphQLModule.forRoot({ prisma, resolvers, ...options }),
    ],
  },
  { logger: ['error'] },
);
app.use('/statements', (_, response) => response.json(statements));
await app.listen(0, '127.0.0.1');
console.log(`${await app.getUrl()}/graphql`);
