// An API with its panel, run in the generated project: node server-main.js <provider> <database URL>
import { pathToFileURL } from 'node:url';
import { ApolloDriver } from '@nestjs/apollo';
import type { DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { adapterFor } from './test-support.js';

type Modules = Record<string, { forRoot(options: object): DynamicModule }>;

/** By a variable, so that this file can be checked before the package is built. */
const load = <Module>(name: string): Promise<Module> => import(name) as Promise<Module>;

const { PrismaGraphQLModule } = await load<Modules>('prisma-nestjs');
const { PrismaAdminModule } = await load<Modules>('prisma-nestjs/admin');
const { resolvers } = await load<{ resolvers: unknown }>(pathToFileURL('nestjs/index.js').href);
const { PrismaClient } = await load<{ PrismaClient: new (options: object) => object }>(
  pathToFileURL('client/client.js').href,
);

const prisma = new PrismaClient({ adapter: await adapterFor(process.argv[2]!, process.argv[3]!) });
const imports = [
  GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true }),
  PrismaGraphQLModule!.forRoot({ prisma, resolvers }),
  PrismaAdminModule!.forRoot({ public: true }),
];
const panel = await NestFactory.create({ module: class Panel {}, imports }, { logger: ['error'] });
await panel.listen(0, '127.0.0.1');
process.on('disconnect', () => process.exit());
process.send!(await panel.getUrl());
