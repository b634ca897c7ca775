// The panel's three routes. Like GraphQL's own, they are the HTTP server's and no controller's, so a
// global guard does not lock the login page, nor does an interceptor wrap the script.
import { Logger } from '@nestjs/common';
import type { PageSettings, PanelDescription } from '../description/panel.js';
import type { Authorize } from './authorize.js';
import { PAGE_HEADERS, printPage } from './page.js';
import { panelScript } from './script.js';

/** What Express and Fastify have in common. */
interface Request {
  headers: Record<string, string | undefined>;
}
interface Response {
  status(code: number): unknown;
  header(name: string, value: string): unknown;
  send(body: string | Buffer): unknown;
}
export type Route = (request: Request, response: Response) => Promise<unknown>;

interface Answer {
  status?: number;
  headers: Record<string, string>;
  body: string | Buffer;
}

export interface Panel {
  settings: PageSettings;
  description: PanelDescription;
  authorize: Authorize;
}

const logger = new Logger('PrismaAdmin');
const TEXT = { 'content-type': 'text/plain; charset=utf-8' };
const JSON_TEXT = { 'content-type': 'application/json; charset=utf-8' };

/** By their paths. `panel` is known only once the app has started. */
export function panelRoutes(base: string, panel: () => Panel): Record<string, Route> {
  const scriptUrl = `${base}/panel.js`;

  const page = route(async (request, response) => {
    const { settings, authorize } = panel();
    const { login } = settings;
    // A browser sends no token when it opens a page, so a page with a login form is open to all.
    const refusal = login && 'mutation' in login ? undefined : await authorize(request, response);
    if (refusal && login && 'url' in login)
      return { status: 302, headers: { ...TEXT, location: login.url }, body: refusal.message };
    if (refusal) return { status: refusal.status, headers: TEXT, body: refusal.message };
    const { version } = await panelScript();
    return { headers: PAGE_HEADERS, body: printPage(settings, `${scriptUrl}?v=${version}`) };
  });

  const description = route(async (request, response) => {
    const refusal = await panel().authorize(request, response);
    const body = JSON.stringify(refusal ?? panel().description);
    return { status: refusal?.status, headers: JSON_TEXT, body };
  });

  const script = route(async (request) => {
    const { plain, gzipped } = await panelScript();
    const unzips = /\bgzip\b/.test(request.headers['accept-encoding'] ?? '');
    const headers = {
      'content-type': 'text/javascript; charset=utf-8',
      'cache-control': 'public, max-age=31536000, immutable',
      vary: 'accept-encoding',
      ...(unzips && { 'content-encoding': 'gzip' }),
    };
    return { headers, body: unzips ? gzipped : plain };
  });

  return {
    [base || '/']: page,
    [`${base}/`]: page,
    [descriptionPath(base)]: description,
    [scriptUrl]: script,
  };
}

export function descriptionPath(base: string): string {
  return `${base}/description.json`;
}

function route(answer: (request: Request, response: Response) => Promise<Answer>): Route {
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
