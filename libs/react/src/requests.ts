// The calls to the REST routes.
import { ApiError, errorOf } from './api-error.js';
import type { ListArgs, ModelFacts, Schema, Shape } from './schema.js';

type Headers = Record<string, string | undefined>;

export interface Connection {
  /** Where the routes are, such as `https://api.example.org` or `/api`. */
  url: string;
  /** A function is asked at each request, and so may renew a token. */
  headers?: Headers | (() => Headers | Promise<Headers>) | undefined;
  /** `'include'` sends cookies to another origin. */
  credentials?: RequestCredentials | undefined;
}

interface Sending {
  query?: (Shape & ListArgs) | undefined;
  body?: unknown;
  ifVersion?: number | undefined;
  signal?: AbortSignal;
}

export async function send(
  { url, headers, credentials }: Connection,
  method: string,
  path: string,
  { query = {}, body, ifVersion, signal }: Sending = {},
): Promise<Response> {
  const all = {
    ...(typeof headers === 'function' ? await headers() : headers),
    ...(body !== undefined && { 'Content-Type': 'application/json' }),
    ...(ifVersion !== undefined && { 'If-Match': `"${ifVersion}"` }),
  };
  const response = await fetch(`${url.replace(/\/$/, '')}/${path}${queryString(query)}`, {
    method,
    headers: Object.entries(all).filter(
      (entry): entry is [string, string] => entry[1] !== undefined,
    ),
    body: body === undefined ? null : JSON.stringify(body),
    signal: signal ?? null,
    ...(credentials && { credentials }),
  });
  if (response.ok) return response;
  throw await errorOf(response);
}

function queryString(query: object): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query) as [string, unknown][]) {
    if (value === undefined) continue;
    const isJson = name === 'where' || name === 'orderBy';
    parameters.set(name, isJson ? JSON.stringify(value) : String(value));
  }
  const text = parameters.toString();
  return text && `?${text}`;
}

export function pathOf({ path, key }: ModelFacts, id: unknown): string {
  const parts = key.length > 1 ? key.map((name) => (id as Record<string, unknown>)[name]) : [id];
  // A URL drops these, and would then name some other route.
  if (parts.some((part) => part == null || /^\.{0,2}$/.test(String(part))))
    throw new ApiError(400, {
      code: 'BAD_USER_INPUT',
      detail: `${JSON.stringify(id)} cannot be an id in a URL.`,
    });
  return [path, ...parts.map((part) => encodeURIComponent(String(part)))].join('/');
}

/** Uploads each file among the values, and puts its token in its place. */
export async function withTokens(
  connection: Connection,
  schema: Schema,
  model: string,
  data: object,
): Promise<object> {
  const values: Record<string, unknown> = { ...data };
  for (const field of schema.models[model]!.uploads) {
    const file = values[field];
    if (!(file instanceof Blob)) continue;
    const { name = 'file', type, size } = file as Partial<File>;
    const asked = await send(connection, 'POST', schema.uploadPath!, {
      body: { model, field, name, type, size },
    });
    const { url, method, headers, token } = (await asked.json()) as RequestInit &
      Record<'url' | 'token', string>;

    // The URL is its own permission, and may be another host's, which must not get the user's headers.
    const target = new URL(url, asked.url);
    const sent = await fetch(target, { method: method!, headers: headers!, body: file });
    if (!sent.ok) throw new ApiError(sent.status, { ...(await errorOf(sent)).problem, field });
    values[field] = token;
  }
  return values;
}
