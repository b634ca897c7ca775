import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InMemoryLRUCache } from '@apollo/utils.keyvaluecache';
import type { DynamicModule, INestApplication, NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { Launch } from './launch.js';

const OPTIONS: NestApplicationOptions = { logger: ['error'] };

export async function startNest(launch: Launch, api: DynamicModule): Promise<number> {
  const app = await (launch.fastify ? onFastify(api, launch) : onExpress(api, launch));
  await app.listen(0, '127.0.0.1');
  return ((app.getHttpServer() as Server).address() as AddressInfo).port;
}

async function onExpress(
  api: DynamicModule,
  { smallCache, bodyLimit }: Launch,
): Promise<INestApplication> {
  const { ApolloDriver } = await import('@nestjs/apollo');
  const graphql = GraphQLModule.forRoot({
    driver: ApolloDriver,
    autoSchemaFile: true,
    ...(smallCache && { documentStore: new InMemoryLRUCache({ maxSize: 2 ** 20 }) }),
  });
  const module = { module: class AppModule {}, imports: [graphql, api] };
  const app = await NestFactory.create<NestExpressApplication>(module, OPTIONS);
  return bodyLimit ? app.useBodyParser('json', { limit: bodyLimit }) : app;
}

async function onFastify(api: DynamicModule, { bodyLimit }: Launch): Promise<INestApplication> {
  const { MercuriusDriver } = await import('@nestjs/mercurius');
  const { FastifyAdapter } = await import('@nestjs/platform-fastify');
  const graphql = GraphQLModule.forRoot({ driver: MercuriusDriver, autoSchemaFile: true });
  const module = { module: class AppModule {}, imports: [graphql, api] };
  return NestFactory.create(module, new FastifyAdapter({ bodyLimit }), OPTIONS);
}
