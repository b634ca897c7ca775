import { HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { GraphQLError } from 'graphql';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { fromRefusal, logger } from '../../errors/client-error.js';
import { PrismaGraphQLError } from '../../errors/prisma-graphql-error.js';
import { problem, PROBLEM_TYPE, problemOf, type Problem } from '../../errors/problem.js';
import { RequestError } from '../../query/request-error.js';
import type { HttpResponse } from './exchange.js';

/** Answers whatever a generated controller, its guards or its interceptors throw. */
export const PROBLEM_FILTER: ExceptionFilter = {
  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<HttpResponse>();
    const answer = problemFor(error);
    // A guard may have answered by itself, as with a redirect to an identity provider.
    const { headersSent, sent } = response as { headersSent?: boolean; sent?: boolean };
    if (headersSent ?? sent) return;
    response.status(answer.status);
    response.header('Content-Type', `${PROBLEM_TYPE}; charset=utf-8`);
    response.send(JSON.stringify(answer));
  },
};

function problemFor(error: unknown): Problem {
  if (error instanceof RequestError) return problemOf(fromRefusal(error));
  if (error instanceof PrismaGraphQLError || error instanceof GraphQLError) return problemOf(error);
  if (error instanceof HttpException) {
    const given = error.getResponse();
    const {
      statusCode: _status,
      error: _title,
      message = error.message,
      ...details
    } = typeof given === 'string' ? {} : (given as PlainObject);
    return problem(error.getStatus(), [message].flat().map(String).join('; '), details);
  }
  // What the http-errors package makes for a client, as much Express middleware does.
  const { expose, statusCode, message, stack } = Object(error) as PlainObject;
  if (expose === true && typeof statusCode === 'number')
    return problem(statusCode, String(message));
  logger.error(stack ?? String(error));
  return problem(500, 'Internal server error.');
}
