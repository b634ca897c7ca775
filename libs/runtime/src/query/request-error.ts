import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';

/**
 * The `extensions.code` of an error that a client is shown. On a REST route, it decides the status.
 *
 * @example
 * ```ts
 * const WORTH_RETRYING: ErrorCode[] = ['CONFLICT', 'UNAVAILABLE'];
 * ```
 */
export type ErrorCode =
  | 'BAD_USER_INPUT'
  | 'NOT_FOUND'
  | 'CONFLICT'
  | 'FORBIDDEN'
  | 'QUERY_TOO_COMPLEX'
  | 'UNAVAILABLE'
  | 'INTERNAL_SERVER_ERROR';

/** A refusal that is fit for a client to see. The doors hand it on as a PrismaGraphQLError. */
export class RequestError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: PlainObject = {},
  ) {
    super(message);
  }
}

export function notFound({ graphqlName }: Model): RequestError {
  return new RequestError('NOT_FOUND', `No ${graphqlName} was found.`);
}

export function badInput(path: string, problem: string, details: object = {}): RequestError {
  return new RequestError('BAD_USER_INPUT', `${path} ${problem}`, { argument: path, ...details });
}

export function pastLimit<Name extends string>(
  what: string,
  option: Name,
  limits: Record<NoInfer<Name>, number>,
): RequestError {
  const maximum = limits[option];
  return new RequestError(
    'QUERY_TOO_COMPLEX',
    `${what} than the maximum of ${maximum} (${option}).`,
    {
      maximum,
    },
  );
}
