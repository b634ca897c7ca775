import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { GraphQLModule, GraphQLSchemaHost } from '@nestjs/graphql';
import { Test } from '@nestjs/testing';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { graphqlClient } from './client.js';
import { restClient } from './rest-client.js';

export const driverName = process.env.TEST_DRIVER ?? 'apollo';

export const reads = process.env.TEST_READS ?? 'auto';

// Nest's check is a full introspection, and the drivers validate the schema themselves.
const DEFAULTS = { autoSchemaFile: true, buildSchemaOptions: { skipCheck: true } };

async function platform(driver, subgraph) {
  if (driver === 'apollo' || subgraph) {
    const [{ ApolloDriver, ApolloFederationDriver }, { ExpressAdapter }] = [
      await import('@nestjs/apollo'),
      await import('@nestjs/platform-express'),
    ];
    return {
      options: subgraph
        ? { driver: ApolloFederationDriver, autoSchemaFile: { federation: 2 } }
        : { driver: ApolloDriver, includeStacktraceInErrorResponses: true },
      adapter: new ExpressAdapter(),
    };
  }
  if (driver === 'yoga') {
    const [{ YogaDriver }, { ExpressAdapter }] = [
      await import('@graphql-yoga/nestjs'),
      await import('@nestjs/platform-express'),
    ];
    return { options: { driver: YogaDriver }, adapter: new ExpressAdapter() };
  }
  const [{ MercuriusDriver }, { FastifyAdapter }] = [
    await import('@nestjs/mercurius'),
    await import('@nestjs/platform-fastify'),
  ];
  return { options: { driver: MercuriusDriver }, adapter: new FastifyAdapter() };
}

/** Starts a real Nest app on loopback. `module` holds the options of PrismaGraphQLModule.forRoot, and `graphql: []` leaves GraphQL out. */
export async function startApp({
  module = undefined,
  graphql = {},
  imports = [],
  providers = [],
  controllers = [],
  override = (builder) => builder,
  setUp = undefined,
  subgraph = false,
  driver = driverName,
  forceCloseConnections = true,
}) {
  const { options, adapter } = await platform(driver, subgraph);
  const logged = [];
  const note = (message) => void logged.push(message?.stack || String(message));
  const noted = [];
  const logger = { log: (message) => void noted.push(message), warn: note, error: note };
  const endpoints = [graphql]
    .flat()
    .map((own) => GraphQLModule.forRoot({ ...DEFAULTS, ...options, ...own }));
  const builder = Test.createTestingModule({
    imports: [
      ...endpoints,
      ...(module
        ? [PrismaGraphQLModule.forRoot({ jit: process.env.TEST_JIT === '1', reads, ...module })]
        : []),
      ...imports,
    ],
    providers,
    controllers,
  });
  const compiled = await override(builder).setLogger(logger).compile();

  const nest = compiled.createNestApplication(adapter, { logger, forceCloseConnections });
  setUp?.(nest);
  // A test that keeps the event loop busy would otherwise race the server for its idle connection.
  nest.getHttpServer().keepAliveTimeout = 0;
  await nest.listen(0, '127.0.0.1');
  const url = await nest.getUrl();
  return {
    ...graphqlClient(`${url}/graphql`, {}, logged),
    rest: restClient(url, {}, logged),
    url,
    nest,
    logged,
    noted,
    schema: endpoints.length > 0 ? nest.get(GraphQLSchemaHost).schema : undefined,
    close: () => nest.close(),
  };
}

/** One app for a test file or a describe block. */
export function useApp(options) {
  const app = {};
  beforeAll(async () => void Object.assign(app, await startApp(options())));
  afterAll(() => app.close?.());
  return app;
}

/** A startApp whose apps are closed after each test. */
export function useApps() {
  const started = [];
  afterEach(() => Promise.all(started.splice(0).map((app) => app.close())));
  return async (options) => {
    started.push(await startApp(options));
    return started.at(-1);
  };
}
