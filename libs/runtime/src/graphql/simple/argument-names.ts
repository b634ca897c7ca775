import { badInput, RequestError } from '../../query/request-error.js';
import { validationError, type Failure } from '../../query/validation.js';

interface Renaming {
  ordinary: string;
  simple: string;
  keepsRest: boolean;
}

/** Where each argument of the ordinary action came from, so that an error names what the client sent. */
export class ArgumentNames {
  private readonly renamings: Renaming[] = [];

  /** With `keepsRest`, what lies under the two paths has the same shape. */
  add(ordinary: string, simple: string, keepsRest = false): void {
    this.renamings.push({ ordinary, simple, keepsRest });
  }

  reword(error: unknown): unknown {
    if (!(error instanceof RequestError)) return error;
    const { argument, validation } = error.details;
    if (error.code !== 'BAD_USER_INPUT') return error;
    if (Array.isArray(validation)) {
      const failures = validation as Failure[];
      return validationError(failures.map((item) => ({ ...item, path: this.rename(item.path) })));
    }
    if (typeof argument !== 'string' || !error.message.startsWith(`${argument} `)) return error;
    return badInput(this.rename(argument), error.message.slice(argument.length + 1));
  }

  private rename(path: string): string {
    for (const { ordinary, simple, keepsRest } of this.renamings) {
      const rest = path.slice(ordinary.length);
      if (path.startsWith(ordinary) && /^($|[.[])/.test(rest))
        return keepsRest ? simple + rest : simple;
    }
    return path;
  }
}
