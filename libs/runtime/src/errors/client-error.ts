import { HttpException, Logger } from '@nestjs/common';
import { GraphQLError } from 'graphql';
import type { Model } from '../../../schema/src/model.js';
import { explainFault, mismatchReason } from '../backend/explain-fault.js';
import { blamedFor } from '../engine/callbacks.js';
import { RequestError } from '../query/request-error.js';
import { PrismaGraphQLError } from './prisma-graphql-error.js';

export const logger = new Logger('PrismaGraphQL');

export function warningOnce(): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) logger.warn(message);
    given.add(message);
  };
}

/** One fault may fail a field of many rows, and is logged once. */
const explained = new WeakMap<object, Error>();

/**
 * What leaves a door: the client gets a code and a sentence, and the log the cause. Errors that
 * were made for clients, by a guard, a hook or a client extension, pass as they are.
 */
export function toClientError(error: unknown, called: Model): Error {
  if (
    error instanceof PrismaGraphQLError ||
    error instanceof HttpException ||
    error instanceof GraphQLError
  )
    return error;
  const key = Object(error) as object;
  if (!explained.has(key))
    explained.set(
      key,
      error instanceof RequestError ? fromRefusal(error) : fromFault(error, called),
    );
  return explained.get(key)!;
}

export function fromRefusal(
  { code, message, details }: RequestError,
  options?: ErrorOptions,
): PrismaGraphQLError {
  return new PrismaGraphQLError(code, message, details, options);
}

/** For work that can only be refused, and meets no database. */
export function refusing<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RequestError ? fromRefusal(error) : error;
  }
}

function fromFault(error: unknown, called: Model): PrismaGraphQLError {
  const [place, mismatch] = [blamedFor(error), mismatchReason(error)];
  if (place && mismatch) {
    // No cause, since Prisma's message quotes the data, write-only columns too.
    logger.error(`${place} gave Prisma arguments that it refused. ${mismatch}`);
    return new PrismaGraphQLError('INTERNAL_SERVER_ERROR', 'Internal server error.');
  }
  const refusal = explainFault(error, called);
  if (mismatch) logger.warn(`Prisma refused arguments for ${called.name}. ${mismatch}`);
  else if (refusal.code === 'INTERNAL_SERVER_ERROR' || refusal.code === 'UNAVAILABLE') {
    // The text alone: a driver's error has properties that show the whole row.
    const { stack, message, code } = Object(error) as Partial<Record<string, string>>;
    const text = `${stack ?? message ?? String(error)}${code ? `\ncode: ${code}` : ''}`;
    logger.error(place ? `${place} failed. ${text}` : text);
  }
  return fromRefusal(refusal, { cause: error });
}
