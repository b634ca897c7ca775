import type { AddressInfo } from 'node:net';
import { posix } from 'node:path';
import type { LoggerService } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { NextFunction, Request, Response } from 'express';
import { PrismaAdminModule, type PrismaAdminOptions } from '../../../admin/src/index.js';
import { InputError } from '../../../input/src/input-error.js';
import { SetupError } from '../../../runtime/src/facade.js';
import { onlyAsLoopback } from '../local-server.js';

/** What the panel says of the service, without Nest's account of its own start. */
const logger: LoggerService = {
  log: (message: string, context: unknown) => context === 'PrismaAdmin' && console.log(message),
  warn: (message: unknown) => console.error(message),
  error: (message: unknown) => console.error(message),
};

/** Gives the panel's URL. No other origin may call it, not even one on this machine. */
export async function startPanel(options: PrismaAdminOptions, port: number): Promise<string> {
  try {
    const imports = [PrismaAdminModule.forRoot({ ...options, public: true })];
    const app = await NestFactory.create<NestExpressApplication>(
      { module: class AdminModule {}, imports },
      { logger, abortOnError: false },
    );
    const path = posix.join('/', options.path ?? 'admin');
    const toPanel = (request: Request, response: Response, next: NextFunction): void =>
      request.path === '/' && path !== '/' ? response.redirect(path) : next();
    app.use(onlyAsLoopback, toPanel).useBodyParser('json', { limit: '30mb' });
    await app.listen(port, '127.0.0.1');
    return `http://127.0.0.1:${(app.getHttpServer().address() as AddressInfo).port}${path}`;
  } catch (error) {
    throw error instanceof SetupError ? new InputError(error.message) : error;
  }
}
