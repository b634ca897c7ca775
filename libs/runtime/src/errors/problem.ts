// Errors as RFC 9457 has them, with GraphQL's `code` and details beside.
import { STATUS_CODES } from 'node:http';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { ErrorCode } from '../query/request-error.js';
import { HTTP_STATUS } from './http-status.js';

export const PROBLEM_TYPE = 'application/problem+json';

export interface Problem {
  type: 'about:blank';
  title: string;
  status: number;
  detail: string;
  code: string;
}

const CODES: Record<number, string> = {
  400: 'BAD_USER_INPUT',
  401: 'UNAUTHENTICATED',
  403: 'FORBIDDEN',
  404: 'NOT_FOUND',
  409: 'CONFLICT',
  422: 'BAD_USER_INPUT',
  503: 'UNAVAILABLE',
};

export function problem(status: number, detail: string, details: PlainObject = {}): Problem {
  const title = STATUS_CODES[status] ?? 'Error';
  const code =
    typeof details.code === 'string'
      ? details.code
      : (CODES[status] ?? title.toUpperCase().replace(/\W+/g, '_'));
  const own = { type: 'about:blank', title, status, detail, code } as const;
  return { ...own, ...details, ...own };
}

/** For an error that has GraphQL's form. */
export function problemOf({
  message,
  extensions,
}: {
  message: string;
  extensions: PlainObject;
}): Problem {
  const { code, status, currentVersion } = extensions;
  // Only If-Match gives a version here.
  const own =
    typeof status === 'number' && status >= 400 && status < 600
      ? status
      : currentVersion === undefined
        ? undefined
        : 412;
  const usual = code === 'UNAUTHENTICATED' ? 401 : (HTTP_STATUS[code as ErrorCode] ?? 400);
  return problem(own ?? usual, message, extensions);
}
