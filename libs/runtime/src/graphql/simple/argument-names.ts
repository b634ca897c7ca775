import type { PlainObject } from '../../../../schema/src/objects.js';
import { PrismaGraphQLError } from '../../errors/prisma-graphql-error.js';
import { badInput, RequestError } from '../../query/request-error.js';
import { validationError, type Failure } from '../../query/validation.js';

interface Renaming {
  ordinary: string;
  simple: string;
  keepsRest: boolean;
}

/** Where each argument of the ordinary action came from, so that an error names what the client sent. */
export class ArgumentNames {
  /** What leads to a write's values among the client's arguments. */
  dataPrefix = 'data.';
  private readonly renamings: Renaming[] = [];

  /** With `keepsRest`, what lies under the two paths has the same shape. */
  add(ordinary: string, simple: string, keepsRest = false): void {
    this.renamings.push({ ordinary, simple, keepsRest });
  }

  reword(error: unknown): unknown {
    // A hook's error has its details as a client would see them.
    const isOwn = error instanceof RequestError;
    if (!isOwn && !(error instanceof PrismaGraphQLError)) return error;
    const { code, argument, validation } = isOwn
      ? ({ ...error.details, code: error.code } as PlainObject)
      : error.extensions;
    if (code !== 'BAD_USER_INPUT') return error;
    if (Array.isArray(validation)) {
      const failures = validation as Failure[];
      return validationError(
        failures.map((item) => ({ ...item, path: this.rename(item.path ?? item.field) })),
      );
    }
    if (!isOwn || typeof argument !== 'string' || !error.message.startsWith(`${argument} `))
      return error;
    return badInput(this.rename(argument), error.message.slice(argument.length + 1));
  }

  private rename(path: string): string {
    for (const { ordinary, simple, keepsRest } of this.renamings) {
      const rest = path.slice(ordinary.length);
      if (path.startsWith(ordinary) && /^($|[.[])/.test(rest))
        return keepsRest ? simple + rest : simple;
    }
    // A hook may name a field that was not sent.
    return path.startsWith('data.') ? this.dataPrefix + path.slice('data.'.length) : path;
  }
}
