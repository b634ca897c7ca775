// Serves generated code by the package's public surface alone: node server.js <settings as JSON>
import { pathToFileURL } from 'node:url';
import { ApolloDriver, ApolloFederationDriver } from '@nestjs/apollo';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { RedisPubSub } from 'graphql-redis-subscriptions';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { adapterFor } from '../../support/servers.js';

const { code, database, simple, subgraph, redis } = JSON.parse(process.argv[2]);
const { fixture, resolvers, simpleResolvers } = await import(pathToFileURL(code));
const pubSub = redis && new RedisPubSub({ connection: redis });

const imports = [
  GraphQLModule.forRoot(
    subgraph
      ? { driver: ApolloFederationDriver, autoSchemaFile: { federation: 2 } }
      : { driver: ApolloDriver, autoSchemaFile: true, subscriptions: { 'graphql-ws': true } },
  ),
  PrismaGraphQLModule.forRoot({
    prisma: new fixture.PrismaClient({ adapter: await adapterFor(fixture.provider, database) }),
    resolvers: simple ? simpleResolvers : resolvers,
    pubSub,
  }),
];
const app = await NestFactory.create(
  { module: class AppModule {}, imports },
  { logger: ['error'] },
);
// On the app's own connections to Redis, so that what it has subscribed to and published comes first.
app.use('/mark', async (_, response) => {
  await Promise.all([pubSub.getSubscriber().ping(), pubSub.publish('mark', {})]);
  response.end();
});
await app.listen(0, '127.0.0.1');
console.log(`${await app.getUrl()}/graphql`);
