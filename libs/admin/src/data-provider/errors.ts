import type { Resource } from '../description/description.js';
import type { Values } from './methods.js';

export interface ResponseError {
  /** What went wrong, in the server's words. */
  message: string;
  /** What the server says besides. */
  extensions?: {
    /** Such as `BAD_USER_INPUT` or `CONFLICT`. */
    code?: string;
    /** The status of an `HttpException` that the server threw. */
    status?: number;
    /** That exception's own answer. */
    originalError?: {
      /** Its HTTP status. */
      statusCode?: number;
    };
    /** The path of the argument that was refused. */
    argument?: string;
    /** The field that the user may not write. */
    field?: string;
    /** The fields whose values are taken, or that the database refused. */
    fields?: string[];
    /** The row's version, where the one that was sent is stale. */
    currentVersion?: number;
    /** Each value that failed its validation. */
    validation?: {
      /** Where it is in the arguments. */
      path: string;
      /** What is wrong with it. */
      message: string;
    }[];
    /** The cost of an operation that was too complex. */
    cost?: number;
    /** The limit that was passed. */
    maximum?: number;
  };
}

const STATUSES: Record<string, number> = {
  BAD_USER_INPUT: 400,
  QUERY_TOO_COMPLEX: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  UNAVAILABLE: 503,
};

/** GraphQL's own words, which speak of a variable that the user has never seen. */
const REFUSED_FILTER = /^Variable "\$where" .*? at "where(?:\.AND\[\d+\])?\.(\w+)\.[^"]+"; (.+)/s;

/**
 * What a data provider's method fails with. It is shaped like react-admin's `HttpError`, so a form
 * shows `body.errors` beside its fields.
 *
 * @example
 * ```ts
 * await dataProvider.delete('Post', { id: 7 }).catch((error: unknown) => {
 *   if (!(error instanceof DataProviderError && error.status === 404)) throw error;
 * });
 * ```
 */
export class DataProviderError extends Error {
  override readonly name = 'DataProviderError';
  /**
   * What a form shows beside its fields.
   *
   * @example
   * ```ts
   * const hasFieldErrors = (error: DataProviderError) => error.body.errors !== undefined;
   * ```
   */
  body: {
    /**
     * A message for each property that is invalid, taken, or not the user's to write.
     *
     * @example
     * ```ts
     * const titleProblem = (error: DataProviderError) => error.body.errors?.title;
     * ```
     */
    errors?: Record<string, string>;
  } = {};

  /**
   * For a refusal of your own, as in `transformData`.
   *
   * @example
   * ```ts
   * throw new DataProviderError('Choose an author first.', 400);
   * ```
   */
  constructor(
    message: string,
    /**
     * The HTTP status that matches the error's code, such as 403 for `FORBIDDEN`. It is 503 where
     * the server cannot be reached.
     *
     * @example
     * ```ts
     * const mustLogIn = (error: DataProviderError) => error.status === 401;
     * ```
     */
    readonly status = 400,
    /**
     * Those of the GraphQL error, where the server sent one.
     *
     * @example
     * ```ts
     * const isStale = (error: DataProviderError) =>
     *   error.extensions?.currentVersion !== undefined;
     * ```
     */
    readonly extensions: ResponseError['extensions'] = {},
  ) {
    super(message);
  }
}

export function fromResponse(
  { message, extensions = {} }: ResponseError,
  httpStatus: number,
): DataProviderError {
  const status =
    STATUSES[extensions.code ?? ''] ??
    extensions.originalError?.statusCode ??
    extensions.status ??
    (httpStatus >= 400 ? httpStatus : 500);
  const [, field, reason] = REFUSED_FILTER.exec(message) ?? [];
  const plain = field ? `The filter on ${field} is not valid. ${reason}` : message;
  return new DataProviderError(plain, status, extensions);
}

/** Notes each complaint about a write under the record's property that it is about. */
export function placeInForm(
  error: unknown,
  { name: model, fields }: Resource,
  data: Values = {},
  values: Values = {},
): unknown {
  if (!(error instanceof DataProviderError)) return error;
  if (error.extensions?.currentVersion !== undefined) {
    error.message =
      'This record has been changed since you loaded it, so nothing was written. Reload it, and try again.';
    return error;
  }
  const errors: Record<string, string> = {};
  const relations = fields.filter((field) => field.kind === 'relation');
  const sentence = (message: string): string => message.charAt(0).toUpperCase() + message.slice(1);
  const note = (name: string | undefined = '', message: string): void => {
    const field =
      relations.find(
        ({ source, foreignKey, keyInputs }) =>
          foreignKey?.includes(name) ||
          (keyInputs?.columns.includes(name) && values[source] !== undefined),
      ) ?? fields.find((item) => item.name === name);
    if (field) errors[field.source] ??= sentence(message);
  };
  const fieldAt = (path: string): string | undefined => /^data\.(?:_\w+\.)?(\w+)/.exec(path)?.[1];
  /** The rows of a collapsed create are a form's own inputs, such as `lines.1.quantity`. */
  const inputAt = (path: string): string | undefined => {
    const [, name = '', rest] = /^data\.(\w+)([.[].+)/.exec(path) ?? [];
    const rows =
      relations.find((item) => item.name === name)?.collapse === 'create' && values[name];
    if (!rows) return undefined;
    const wrapper = Object.hasOwn(rows, 'create') ? '.create' : '';
    return name + wrapper + rest!.replace(/\[(\d+)\]/g, '.$1');
  };

  const { code, argument, field, validation = [], fields: named = [] } = error.extensions ?? {};
  for (const { path, message } of validation) {
    const input = inputAt(path);
    if (input) errors[input] ??= sentence(message);
    else note(fieldAt(path) ?? path.replace(`${model}.`, ''), message);
  }
  // The field may be that of a nested row's model.
  if (code === 'FORBIDDEN' && error.message.includes(` ${model}.${field}`))
    note(field, error.message.replace(`${model}.${field}.`, 'this field'));
  const isTaken = code === 'CONFLICT' && error.message.includes('unique');
  for (const name of named) note(name, isTaken ? 'Another record has this value' : error.message);
  if (argument) note(fieldAt(argument), error.message.slice(argument.length + 1));
  // GraphQL's own words for a value that a scalar refuses.
  const [, path, reason] = / at "(data\.[^"]+)"; (.+)/s.exec(error.message) ?? [];
  const missing = /; Field "(\w+)" of required type/.exec(error.message)?.[1];
  if (path && reason) note(fieldAt(path), /not to be null/.test(reason) ? 'Required' : reason);
  else note(missing, 'Required');

  // The database names no field, but what was sent may leave only one.
  const [only, other] = Object.keys(data);
  if (code === 'BAD_USER_INPUT' && !other && Object.keys(errors).length === 0)
    note(only, error.message);
  const [link, otherLink] = fields.filter(
    ({ kind, list, name }) => kind === 'relation' && !list && Object.hasOwn(data, name),
  );
  if (code === 'CONFLICT' && error.message.includes('required relation') && !otherLink)
    note(
      link?.name,
      'This would take the link from a record that needs it. Change or delete that record first',
    );

  if (Object.keys(errors).length > 0) error.body = { errors };
  return error;
}
