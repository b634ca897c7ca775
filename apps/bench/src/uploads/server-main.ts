// A REST server with the default folder for its files, run in the generated project: node server-main.js <Express|Fastify>
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import type { DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { PrismaLibSql } from '@prisma/adapter-libsql';

/** Not a literal, so that this file can be checked before the package is built. */
const PACKAGE: string = 'prisma-nestjs';

const generated = (path: string): Promise<unknown> => import(pathToFileURL(path).href);
const { PrismaGraphQLModule } = (await import(PACKAGE)) as {
  PrismaGraphQLModule: { forRoot(options: object): DynamicModule };
};
const { controllers } = (await generated('nestjs/index.js')) as { controllers: unknown };
const { PrismaClient } = (await generated('client/client.js')) as {
  PrismaClient: new (options: object) => { $executeRawUnsafe(sql: string): Promise<number> };
};

const prisma = new PrismaClient({ adapter: new PrismaLibSql({ url: 'file:data.db' }) });
await prisma.$executeRawUnsafe(
  'CREATE TABLE IF NOT EXISTS Paper (id INTEGER PRIMARY KEY, file TEXT NOT NULL)',
);
const adapter =
  process.argv[2] === 'Fastify'
    ? new (await import('@nestjs/platform-fastify')).FastifyAdapter()
    : new (await import('@nestjs/platform-express')).ExpressAdapter();
const imports = [PrismaGraphQLModule.forRoot({ prisma, controllers })];
const app = await NestFactory.create({ module: class AppModule {}, imports }, adapter, {
  logger: ['error'],
});
await app.listen(0, '127.0.0.1');

process.on('disconnect', () => process.exit());
process.on('message', () => process.send!(process.resourceUsage().maxRSS * 1024));
process.send!((app.getHttpServer().address() as AddressInfo).port);
