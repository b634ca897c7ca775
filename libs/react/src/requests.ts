// The calls to the REST routes.
import { ApiError, errorOf } from './api-error.js';
import type { ListArgs, Shape } from './rows.js';
import type { ModelFacts } from './schema.js';

type HeaderValues = Record<string, string | undefined>;

export interface Connection {
  /**
   * Where the routes are, with any global prefix. `""` is the page's origin.
   *
   * @example
   * ```tsx
   * const root = <ApiProvider url="https://api.example.org">{children}</ApiProvider>;
   * ```
   */
  url: string;
  /**
   * The headers of each request but a file's. A function is asked each time, and so may renew a
   * token; set `user` with it.
   *
   * @example
   * ```tsx
   * const headers = { Authorization: `Bearer ${token}` };
   * const root = (
   *   <ApiProvider url="/api" headers={headers}>
   *     {children}
   *   </ApiProvider>
   * );
   * ```
   */
  headers?: HeaderValues | (() => HeaderValues | Promise<HeaderValues>) | undefined;
  /**
   * As in `fetch`: `'include'` sends cookies to another origin. Set `user` with it.
   *
   * @defaultValue `'same-origin'`
   * @example
   * ```tsx
   * const root = (
   *   <ApiProvider url="https://api.example.org" credentials="include" user={user?.id}>
   *     {children}
   *   </ApiProvider>
   * );
   * ```
   */
  credentials?: RequestCredentials | undefined;
}

interface Sending {
  query?: (Shape & ListArgs) | undefined;
  body?: unknown;
  ifVersion?: number | undefined;
  signal?: AbortSignal;
}

export async function send<Json>(
  { url, headers: given, credentials }: Connection,
  method: string,
  path: string,
  { query = {}, body, ifVersion, signal }: Sending = {},
): Promise<{ json: Json; response: Response }> {
  const headers = new Headers();
  for (const [name, value] of Object.entries({
    ...(typeof given === 'function' ? await given() : given),
    ...(body !== undefined && { 'Content-Type': 'application/json' }),
    ...(ifVersion !== undefined && { 'If-Match': `"${ifVersion}"` }),
  }))
    if (value !== undefined) headers.set(name, value);

  const address = `${url.replace(/\/$/, '')}/${path}`;
  const response = await fetch(address + queryString(query), {
    method,
    headers,
    body: body === undefined ? null : JSON.stringify(body),
    signal: signal ?? null,
    ...(credentials && { credentials }),
  });
  if (!response.ok) throw await errorOf(response);
  // A development server answers every path that it does not know with the app's page.
  if (!response.headers.get('Content-Type')?.includes('json'))
    throw new ApiError(response.status, {
      detail: `${address} did not answer with JSON. Check the url of <ApiProvider>.`,
    });
  return { json: (await response.json()) as Json, response };
}

function queryString(query: object): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query) as [string, unknown][]) {
    if (value == null) continue;
    const isJson = name === 'where' || name === 'orderBy';
    parameters.set(name, isJson ? JSON.stringify(value) : String(value));
  }
  const text = parameters.toString();
  return text && `?${text}`;
}

/** A whole row may stand for its compound id. */
export function partsOf({ key }: ModelFacts, id: unknown): unknown[] {
  return key.length > 1 ? key.map((name) => (Object(id) as Record<string, unknown>)[name]) : [id];
}

export function pathOf(facts: ModelFacts, id: unknown): string {
  const parts = partsOf(facts, id);
  // A URL drops these, and would then name some other route.
  if (parts.some((part) => part == null || /^\.{0,2}$/.test(String(part))))
    throw new ApiError(400, {
      code: 'BAD_USER_INPUT',
      detail: `${JSON.stringify(id)} cannot be an id in a URL.`,
    });
  return [facts.path, ...parts.map((part) => encodeURIComponent(String(part)))].join('/');
}
