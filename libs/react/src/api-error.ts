import { record } from './record.js';

/** The body of a refusal. */
export interface Problem {
  /** What went wrong, from a generated route. */
  detail?: string;
  /** The same, from an exception of the app's own. */
  message?: string;
  /** Such as `BAD_USER_INPUT` or `FORBIDDEN`. */
  code?: string;
  /** The field that the user may not write. */
  field?: string;
  /** The fields whose values are taken, or that the database refused. */
  fields?: string[];
  /** The path of the argument that was refused. */
  argument?: string;
  /** Each value that failed its validation. */
  validation?: {
    /** Its field. */
    field: string;
    /** What is wrong with it. */
    message: string;
  }[];
  /** The row's version, where the one that was sent is stale. */
  currentVersion?: number;
}

/**
 * An answer that was not a success. It is the `error` of a hook or a form that the server refused.
 *
 * @example
 * ```ts
 * const { error } = usePost(7);
 * const isMissing = error instanceof ApiError && error.status === 404;
 * ```
 */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  /**
   * The HTTP status. A stale version is 412.
   *
   * @example
   * ```ts
   * const mustLogIn = (error: ApiError) => error.status === 401;
   * ```
   */
  readonly status: number;
  /**
   * The API's code, such as `BAD_USER_INPUT`. An exception of the app's own may have none.
   *
   * @example
   * ```ts
   * const isRefused = (error: ApiError) => error.code === 'FORBIDDEN';
   * ```
   */
  readonly code: string | undefined;
  /**
   * What is wrong with each field that the server named.
   *
   * @example
   * ```ts
   * const titleProblem = (error: ApiError) => error.fields['title'];
   * ```
   */
  readonly fields: Partial<Record<string, string>> = record();
  /**
   * The whole of the server's answer.
   *
   * @example
   * ```ts
   * const newestVersion = (error: ApiError) => error.problem.currentVersion;
   * ```
   */
  readonly problem: Problem;

  /**
   * The hooks make these. Make one yourself to test how a page shows a refusal.
   *
   * @example
   * ```ts
   * const error = new ApiError(403, { code: 'FORBIDDEN', detail: 'Not yours.' });
   * ```
   */
  constructor(status: number, problem: Problem) {
    super(problem.detail ?? problem.message ?? `The server answered with status ${status}.`);
    this.status = status;
    this.code = problem.code;
    this.problem = problem;
    for (const { field, message } of listed(problem.validation)) this.fields[field] ??= message;
    const named = [
      problem.field,
      /^data\.(\w+)/.exec(problem.argument ?? '')?.[1],
      ...listed(problem.fields),
    ];
    for (const field of named) if (field) this.fields[field] ??= this.message;
  }
}

/** An app's own exception may use these names for something else. */
function listed<Item>(items: Item[] | undefined): Item[] {
  return Array.isArray(items) ? items : [];
}

export async function errorOf(response: Response): Promise<ApiError> {
  const body: unknown = await response.json().catch(() => undefined);
  return new ApiError(response.status, Object(body) as Problem);
}
