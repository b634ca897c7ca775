import { IntrinsicException } from '@nestjs/common';
import type { ErrorCode } from '../query/request-error.js';

/** Marks an error that stands for its `cause` in another transport. */
export const STANDS_FOR_CAUSE = Symbol('prisma-nestjs stand-in');

/**
 * An error that is fit for a client to see. GraphQL copies `extensions` into the response, a
 * controller answers with the matching HTTP status, and Nest does not log it.
 *
 * @example
 * ```ts
 * throw new PrismaGraphQLError('FORBIDDEN', 'Not yours.');
 * ```
 */
export class PrismaGraphQLError extends IntrinsicException {
  override readonly name = 'PrismaGraphQLError';
  /**
   * The error's `code`, and details such as `argument`, `fields` or `validation`.
   *
   * @example
   * ```ts
   * const isTaken = (error: unknown) =>
   *   error instanceof PrismaGraphQLError && error.extensions.code === 'CONFLICT';
   * ```
   */
  readonly extensions: { code: ErrorCode; [detail: string]: unknown };

  /**
   * The client is shown the message and the `details`, which join `code` in `extensions`. A `cause`
   * among the options stays on the server.
   *
   * @example
   * ```ts
   * throw new PrismaGraphQLError('CONFLICT', 'The room is taken.', { fields: ['startsAt'] });
   * ```
   */
  constructor(code: ErrorCode, message: string, details: object = {}, options?: ErrorOptions) {
    super(message, options);
    this.extensions = { code, ...details };
    // Outside production Apollo sends the stack, and with it the server's file paths.
    this.stack = `${this.name}: ${message}`;
  }

  /**
   * For a hook that finds fields wrong. Clients see it as they see a broken `@NestJS.validate`.
   *
   * @example
   * ```ts
   * throw PrismaGraphQLError.validation([{ field: 'endsAt', message: 'must be after startsAt' }]);
   * ```
   */
  static validation(
    failures: readonly { field: string; message: string; rule?: string }[],
  ): PrismaGraphQLError {
    const listed = failures.map(({ field, message }) => `${field} ${message}`).join('; ');
    const validation = failures.map((failure) => ({ rule: 'custom', ...failure }));
    return new PrismaGraphQLError('BAD_USER_INPUT', `${listed}.`, { validation });
  }

  /** So that `@Catch(PrismaGraphQLError)` also catches the HttpException that a controller makes of one. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const isStandIn = typeof value === 'object' && value !== null && STANDS_FOR_CAUSE in value;
    return Function.prototype[Symbol.hasInstance].call(
      this,
      isStandIn ? (value as unknown as Error).cause : value,
    );
  }
}
