// One server's process: node --expose-gc server-main.js <launch as JSON>
import type { IncomingMessage, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ApolloDriver } from '@nestjs/apollo';
import type { DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { PrismaPg } from '@prisma/adapter-pg';
import { RedisPubSub } from 'graphql-redis-subscriptions';
import { hooks, policies, type Context } from './rules.js';
import type { Launch, Report } from './server.js';

/** Not a literal, so that this file can be checked before the package is built. */
const PACKAGE: string = 'prisma-nestjs';

const { folder, databaseUrl, redisPort, redisRetries } = JSON.parse(process.argv[2]!) as Launch;
const generated = (path: string): Promise<unknown> =>
  import(pathToFileURL(join(folder, path)).href);
const { PrismaGraphQLModule, statementName } = (await import(PACKAGE)) as {
  PrismaGraphQLModule: { forRoot(options: object): DynamicModule };
  statementName: (query: { sql: string }) => string;
};
const { resolvers } = (await generated('nestjs/index.js')) as { resolvers: unknown };
const { PrismaClient } = (await generated('client/client.js')) as {
  PrismaClient: new (options: object) => object;
};

const report = (message: Report): void => void (process.connected && process.send!(message));
const log = (message: unknown): void => report({ logged: String(message) });
process.on('disconnect', () => process.exit());
process.on('message', () => {
  gc!();
  report({ heapBytes: process.memoryUsage().heapUsed });
});

interface Transport {
  req?: IncomingMessage;
  connectionParams?: { user?: number };
}

const graphql = GraphQLModule.forRoot({
  driver: ApolloDriver,
  autoSchemaFile: true,
  subscriptions: { 'graphql-ws': true },
  context: ({ req, connectionParams }: Transport): Context => ({
    userId: Number(connectionParams?.user ?? req?.headers.user),
  }),
});
const api = PrismaGraphQLModule.forRoot({
  prisma: new PrismaClient({
    adapter: new PrismaPg(databaseUrl, { statementNameGenerator: statementName }),
  }),
  resolvers,
  policies,
  hooks,
  pubSub: new RedisPubSub({
    connection: { host: '127.0.0.1', port: redisPort, maxRetriesPerRequest: redisRetries },
    // Without one, each attempt to connect is printed.
    connectionListener() {},
  }),
});
const app = await NestFactory.create(
  { module: class AppModule {}, imports: [graphql, api] },
  { logger: { log() {}, warn: log, error: log }, abortOnError: false },
);
const http = app.getHttpServer() as Server;
// A client would otherwise race the server for an idle connection, and lose a request to no fault.
http.keepAliveTimeout = 0;
await app.listen(0, '127.0.0.1');
report({ port: (http.address() as AddressInfo).port });
