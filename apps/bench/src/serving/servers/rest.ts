// A REST list, from the generated controllers or from one that is written by hand on Prisma's `include`.
import type { AddressInfo } from 'node:net';
import {
  Controller,
  Get,
  ParseIntPipe,
  Query,
  type DynamicModule,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Launch, Start } from './launch.js';
import { connect, importGenerated, type Client, type NameStatement } from './prisma.js';

/** Not a literal, so that this file can be checked before the package is built. */
const PACKAGE: string = 'prisma-nestjs';

interface Package {
  PrismaGraphQLModule: { forRoot(options: object): DynamicModule };
  statementName: NameStatement;
}

function byHand(prisma: Client): Type {
  @Controller()
  class ListsController {
    @Get('tracks')
    tracks(@Query('take', ParseIntPipe) take: number): Promise<unknown> {
      return prisma.track.findMany({
        take,
        orderBy: { id: 'asc' },
        include: { album: true, genre: true },
      });
    }

    @Get('invoices')
    invoices(@Query('take', ParseIntPipe) take: number): Promise<unknown> {
      const lines = { orderBy: { id: 'asc' } };
      return prisma.invoice.findMany({
        take,
        orderBy: { id: 'asc' },
        include: { customer: true, lines },
      });
    }
  }
  return ListsController;
}

async function appModule(launch: Launch): Promise<DynamicModule> {
  const { PrismaGraphQLModule, statementName } = (await import(PACKAGE)) as Package;
  // Both have prepared statements.
  const prisma = await connect(launch, statementName);
  const module = class AppModule {};
  if (launch.isByHand) return { module, controllers: [byHand(prisma)] };
  const { controllers } = await importGenerated<{ controllers: unknown }>(launch, 'api/index.js');
  return { module, imports: [PrismaGraphQLModule.forRoot({ prisma, controllers })] };
}

export const start: Start = async (launch) => {
  const adapter = launch.fastify
    ? new (await import('@nestjs/platform-fastify')).FastifyAdapter()
    : new (await import('@nestjs/platform-express')).ExpressAdapter();
  const app = await NestFactory.create(await appModule(launch), adapter, { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  return (app.getHttpServer().address() as AddressInfo).port;
};
