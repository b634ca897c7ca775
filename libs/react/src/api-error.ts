import { record } from './record.js';

/** The body of a refusal. */
export interface Problem {
  detail?: string;
  message?: string;
  code?: string;
  field?: string;
  fields?: string[];
  argument?: string;
  validation?: { field: string; message: string }[];
  currentVersion?: number;
}

/** An answer that was not a success. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly status: number;
  /** Such as `BAD_USER_INPUT` or `FORBIDDEN`. */
  readonly code: string | undefined;
  /** What is wrong with each field that the server named. */
  readonly fields: Partial<Record<string, string>> = record();
  /** The whole of the server's answer. */
  readonly problem: Problem;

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
