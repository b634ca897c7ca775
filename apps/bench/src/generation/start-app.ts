// The process whose start is timed: node --expose-gc start-app.js <entry>
import { pathToFileURL } from 'node:url';
import { ApolloDriver } from '@nestjs/apollo';
import type { ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule, GraphQLSchemaHost } from '@nestjs/graphql';
import { getNamedType, getNullableType, isListType, isObjectType } from 'graphql';

export interface StartUp {
  /** The generated classes and Prisma's client. */
  importMs: number;
  /** From the start of the process until it listens. */
  readyMs: number;
  cpuMs: number;
  /** Shows any work that was only put off. */
  firstQueryMs: number;
  peakBytes: number;
  /** What is left after a collection. */
  heapBytes: number;
  types: number;
  operations: number;
  relations: number;
}

/** A client whose every model is empty, so that no database takes part. */
const emptyModel = { findMany: () => Promise.resolve([]) };
const prisma = new Proxy(
  {},
  {
    get: (_, key) =>
      typeof key === 'string' && !/^(then$|on[A-Z]|before[A-Z])/.test(key) ? emptyModel : undefined,
  },
);

const importStart = performance.now();
const { register } = (await import(pathToFileURL(process.argv[2]!).href)) as {
  register: (prisma: object) => ModuleMetadata;
};
const importMs = performance.now() - importStart;

const { imports = [], providers } = register(prisma);
const graphql = GraphQLModule.forRoot({
  driver: ApolloDriver,
  autoSchemaFile: true,
  context: () => ({ prisma }),
});
const app = await NestFactory.create(
  { module: class AppModule {}, imports: [graphql, ...imports], providers },
  { logger: ['error'] },
);
await app.listen(0, '127.0.0.1');
const readyMs = performance.now();
const { user, system } = process.cpuUsage();

const { schema } = app.get(GraphQLSchemaHost);
const queries = Object.values(schema.getQueryType()!.getFields());
const lists = queries.filter(
  ({ type, args }) => isListType(getNullableType(type)) && args.every(({ name }) => name !== 'by'),
);
const url = `${await app.getUrl()}/graphql`;
const queryStart = performance.now();
const response = await fetch(url, {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ query: `{ rows: ${lists[0]!.name} { __typename } }` }),
});
const answer = (await response.text()).trim();
const firstQueryMs = performance.now() - queryStart;
if (answer !== '{"data":{"rows":[]}}') throw new Error(`The first query gave ${answer}`);

const models = new Set(lists.map(({ type }) => getNamedType(type)));
gc!();
const result: StartUp = {
  importMs,
  readyMs,
  cpuMs: (user + system) / 1000,
  firstQueryMs,
  peakBytes: process.resourceUsage().maxRSS * 1024,
  heapBytes: process.memoryUsage().heapUsed,
  types: Object.keys(schema.getTypeMap()).length,
  operations: queries.length + Object.keys(schema.getMutationType()?.getFields() ?? {}).length,
  relations: [...models]
    .filter(isObjectType)
    .flatMap((model) => Object.values(model.getFields()))
    .filter(({ type }) => models.has(getNamedType(type))).length,
};
console.log(JSON.stringify(result));
await app.close();
