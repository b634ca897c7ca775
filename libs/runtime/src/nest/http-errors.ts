// Nest answers 500 for any error that is no HttpException, and so do most apps' own filters.
import { HttpException, UseInterceptors, type NestInterceptor } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { catchError, throwError } from 'rxjs';
import { HTTP_STATUS } from '../errors/http-status.js';
import { PrismaGraphQLError, STANDS_FOR_CAUSE } from '../errors/prisma-graphql-error.js';
import { routesOf } from './generated-routes.js';
import { INTERCEPTORS_METADATA } from './internals/container.js';
import { controllersOf } from './internals/routes.js';

class PrismaHttpException extends HttpException {
  readonly [STANDS_FOR_CAUSE] = true;
  readonly extensions: PrismaGraphQLError['extensions'];

  constructor(cause: PrismaGraphQLError) {
    const { message, extensions } = cause;
    const statusCode = HTTP_STATUS[extensions.code] ?? 500;
    super({ statusCode, message, ...extensions }, statusCode, { cause });
    this.extensions = extensions;
  }
}

const INTERCEPTOR: NestInterceptor = {
  intercept(execution, next) {
    if (execution.getType() !== 'http') return next.handle();
    const converted = (error: unknown): unknown =>
      error instanceof PrismaGraphQLError && !(error instanceof HttpException)
        ? new PrismaHttpException(error)
        : error;
    return next.handle().pipe(catchError((error) => throwError(() => converted(error))));
  },
};

/** On each controller, and not globally, where every GraphQL field would pay for it. */
export function answerErrorsOverHttp(app: ModulesContainer): void {
  for (const controller of controllersOf(app).map(({ type }) => type)) {
    // A generated one has a filter of its own.
    if (routesOf(controller)) continue;
    const present = Reflect.getMetadata(INTERCEPTORS_METADATA, controller) as unknown[] | undefined;
    if (!present?.includes(INTERCEPTOR)) UseInterceptors(INTERCEPTOR)(controller);
  }
}
