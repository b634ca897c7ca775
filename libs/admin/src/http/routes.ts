// The panel's routes. Like GraphQL's own, they are the HTTP server's and no controller's, so a
// global guard does not lock the login page, nor does an interceptor wrap the script.
import { Logger } from '@nestjs/common';
import type { PageSettings, PanelDescription } from '../description/panel.js';
import type { ModuleFiles } from '../extensions/module-files.js';
import type { Authorize } from './authorize.js';
import { builtFile, manifest } from './built-files.js';
import { language, type Languages } from './languages.js';
import { printPage, type OtherOrigins } from './page.js';

/** What Express and Fastify have in common. */
export interface Request {
  headers: Record<string, string | undefined>;
  params: { name: string };
  body?: unknown;
}
interface Response {
  status(code: number): unknown;
  header(name: string, value: string | string[]): unknown;
  send(body: string | Buffer): unknown;
}
export type Route = (request: Request, response: Response) => Promise<unknown>;

export interface Answer {
  status?: number;
  headers: Record<string, string | string[]>;
  body: string | Buffer;
}

export type Respond = (request: Request, response: Response) => Promise<Answer>;

/** What the panel is over: the app's own API, or another service. */
export interface Subject {
  settings: Pick<PageSettings, 'graphqlUrl' | 'subscriptionsUrl' | 'login' | 'service'>;
  description: PanelDescription;
  origins?: OtherOrigins;
  passOn?: Respond;
}

export interface Panel extends Subject {
  settings: PageSettings;
  authorize: Authorize;
  modules: ModuleFiles;
  languages: Languages | undefined;
}

const logger = new Logger('PrismaAdmin');
const TEXT = { 'content-type': 'text/plain; charset=utf-8' };
const JSON_TEXT = { 'content-type': 'application/json; charset=utf-8' };
const SCRIPT = {
  'content-type': 'text/javascript; charset=utf-8',
  'cache-control': 'public, max-age=31536000, immutable',
};
const NOT_FOUND: Answer = { status: 404, headers: TEXT, body: 'Not found.' };

/** By their paths. `panel` is known only once the app has started. */
export function panelRoutes(base: string, panel: () => Panel): Record<string, Route> {
  const page = route(async (request, response) => {
    const { settings, authorize, origins } = panel();
    const { login } = settings;
    // A browser sends no token when it opens a page, so a page with a login form is open to all.
    const refusal = login && 'mutation' in login ? undefined : await authorize(request, response);
    if (refusal && login && 'url' in login)
      return { status: 302, headers: { ...TEXT, location: login.url }, body: refusal.message };
    if (refusal) return { status: refusal.status, headers: TEXT, body: refusal.message };
    return printPage(base, settings, origins);
  });

  const description = route(async (request, response) => {
    const refusal = await panel().authorize(request, response);
    const body = JSON.stringify(refusal ?? panel().description);
    return { status: refusal?.status, headers: JSON_TEXT, body };
  });

  const userModule = route(({ params }) => {
    const body = panel().modules.get(params.name);
    const headers = { ...SCRIPT, 'cache-control': 'private, max-age=31536000, immutable' };
    return Promise.resolve(body === undefined ? NOT_FOUND : { headers, body });
  });

  const words = route(async ({ params }) => {
    const found = await language(params.name.replace(/\.json$/, ''), panel().languages);
    return found ? { headers: JSON_TEXT, body: JSON.stringify(found) } : NOT_FOUND;
  });

  return {
    [base || '/']: page,
    [`${base}/`]: page,
    [descriptionPath(base)]: description,
    [`${base}/panel.js`]: route((request) => script(request, 'panel.js')),
    [`${base}/chunks/:name`]: route((request) => script(request, `chunks/${request.params.name}`)),
    [`${base}/modules/:name`]: userModule,
    [`${base}/languages/:name`]: words,
  };
}

async function script(request: Request, path: string): Promise<Answer> {
  if (!manifest().files.includes(path)) return NOT_FOUND;
  const { plain, gzipped } = await builtFile(path);
  const unzips = /\bgzip\b/.test(request.headers['accept-encoding'] ?? '');
  const headers = {
    ...SCRIPT,
    vary: 'accept-encoding',
    ...(unzips && { 'content-encoding': 'gzip' }),
  };
  return { headers, body: unzips ? gzipped : plain };
}

export function descriptionPath(base: string): string {
  return `${base}/description.json`;
}

export function servicePath(base: string): string {
  return `${base}/service`;
}

export function serviceRoute(panel: () => Panel): Route {
  return route((request, response) => panel().passOn!(request, response));
}

function route(answer: Respond): Route {
  return async (request, response) => {
    const {
      status = 200,
      headers,
      body,
    } = await answer(request, response).catch((error: unknown): Answer => {
      logger.error(error);
      return { status: 500, headers: TEXT, body: 'Internal server error.' };
    });
    // A guard may have answered by itself, as with a redirect to an identity provider.
    const { headersSent, sent } = response as { headersSent?: boolean; sent?: boolean };
    if (headersSent ?? sent) return response;
    response.status(status);
    const all = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff', ...headers };
    for (const [name, value] of Object.entries(all)) response.header(name, value);
    return response.send(body);
  };
}
