import type { Server } from 'node:http';
import { InMemoryLRUCache } from '@apollo/utils.keyvaluecache';
import { ApolloDriver } from '@nestjs/apollo';
import type { ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import type { Launch } from './launch.js';
import { listen } from './listen.js';

export async function startNest(
  { smallCache }: Launch,
  { imports = [], providers }: ModuleMetadata,
): Promise<number> {
  const graphql = GraphQLModule.forRoot({
    driver: ApolloDriver,
    autoSchemaFile: true,
    ...(smallCache && { documentStore: new InMemoryLRUCache({ maxSize: 2 ** 20 }) }),
  });
  const app = await NestFactory.create(
    { module: class AppModule {}, imports: [graphql, ...imports], providers },
    { logger: ['error'] },
  );
  await app.init();
  return listen(app.getHttpServer() as Server);
}
