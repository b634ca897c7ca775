import { IntrinsicException } from '@nestjs/common';

export type ErrorCode =
  | 'BAD_USER_INPUT'
  | 'NOT_FOUND'
  | 'CONFLICT'
  | 'FORBIDDEN'
  | 'QUERY_TOO_COMPLEX'
  | 'UNAVAILABLE'
  | 'INTERNAL_SERVER_ERROR';

/**
 * An error that is fit for a client to see. GraphQL copies `extensions` into the response, and
 * Nest does not log an IntrinsicException.
 */
export class PrismaGraphQLError extends IntrinsicException {
  override readonly name = 'PrismaGraphQLError';
  readonly extensions: { code: ErrorCode; [detail: string]: unknown };

  constructor(code: ErrorCode, message: string, details: object = {}, options?: ErrorOptions) {
    super(message, options);
    this.extensions = { code, ...details };
    // Outside production Apollo sends the stack, and with it the server's file paths.
    this.stack = `${this.name}: ${message}`;
  }
}

export function notFound({ graphqlName }: { graphqlName: string }): PrismaGraphQLError {
  return new PrismaGraphQLError('NOT_FOUND', `No ${graphqlName} was found.`);
}

export function badInput(path: string, problem: string, details: object = {}): PrismaGraphQLError {
  return new PrismaGraphQLError('BAD_USER_INPUT', `${path} ${problem}`, {
    argument: path,
    ...details,
  });
}
