// A browser names an operation and its arguments. The address is only ever put together here.
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { valueAt } from '../paths.js';
import type { Outgoing } from '../send-request.js';
import { RefusedCall, type Operation } from '../service.js';
import { objectIn } from './references.js';
import type { Route } from './routes.js';

const SEPARATORS = new Map<unknown, string>([
  ...(['ssv', 'spaceDelimited'] as const).map((style) => [style, ' '] as const),
  ...(['pipes', 'pipeDelimited'] as const).map((style) => [style, '|'] as const),
  ['tsv', '\t'],
]);

/** A server or its gateway may decode a segment before it routes, and may end one at a semicolon. */
const ESCAPES = /[/\\\p{Cc}\p{Cs}]|%(2f|5c|2e)|^\.{0,2}(;|$)/iu;

export function httpRequest(
  base: URL,
  routes: Route[],
  call: unknown,
  allowed: Operation[],
): Outgoing {
  const { operation, path, query, header, body } = objectIn(call);
  if (typeof operation !== 'string')
    throw new RefusedCall(400, 'This service has no GraphQL. A call must name an operation.');
  const route = routes.find(({ name, operationId }) => [name, operationId].includes(operation));
  if (!route || !allowed.includes(route))
    throw new RefusedCall(403, `The panel may not call ${operation}. source.allow can permit it.`);

  const url = addressOf(base, route, routes, objectIn(path));
  for (const [name, value] of Object.entries(objectIn(query))) {
    for (const pair of pairsOf(declared(route, 'query', name), value))
      url.searchParams.append(...pair);
  }
  const headers: Record<string, string> = { accept: 'application/json, */*;q=0.5' };
  for (const [name, value] of Object.entries(objectIn(header))) {
    declared(route, 'header', name);
    headers[name.toLowerCase()] = String(value);
  }
  if (body === undefined) return { url, method: route.method, headers };
  if (!route.mediaType) throw new RefusedCall(400, `${route.name} takes no JSON body.`);
  return {
    url,
    method: route.method,
    headers: { ...headers, 'content-type': route.mediaType },
    // As text, a long number keeps its digits on the way through this app.
    body: typeof body === 'string' ? body : JSON.stringify(body),
  };
}

function addressOf(base: URL, route: Route, routes: Route[], values: PlainObject): URL {
  const path = route.path.replace(/\{([^}]+)\}/g, (_, name: string) => {
    const value = valueAt(values, [name]);
    const text = ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
    if (ESCAPES.test(text))
      throw new RefusedCall(400, `"${text}" cannot be the ${name} in a path of the service.`);
    return encodeURIComponent(text);
  });
  const isRival = (other: Route): boolean =>
    other !== route &&
    other.method === route.method &&
    other.path.toLowerCase() === path.toLowerCase();
  if (routes.some(isRival)) throw new RefusedCall(400, `${path} is another operation's path.`);
  const url = new URL(base);
  const root = base.pathname.replace(/\/$/, '');
  url.pathname = root + path;
  if (url.pathname.startsWith(`${root}/`)) return url;
  throw new RefusedCall(400, `${route.name} is outside the service.`);
}

function declared(route: Route, place: string, name: string): PlainObject {
  const found = route.parameters.find((one) => one.in === place && one.name === name);
  if (found) return found;
  throw new RefusedCall(400, `${route.name} has no parameter ${name} in its ${place}.`);
}

function pairsOf(parameter: PlainObject, value: unknown): [string, string][] {
  const { style, explode, collectionFormat, content, type } = parameter;
  const name = String(parameter.name);
  if (content) return [[name, JSON.stringify(value)]];
  if (isPlainObject(value))
    return Object.entries(value).flatMap(([key, item]) =>
      pairsOf({ name: style === 'deepObject' ? `${name}[${key}]` : key, style }, item),
    );
  const items = toArray(value).map(String);
  // Only OpenAPI 2 has the type here, and it joins a list unless told otherwise.
  const separator = SEPARATORS.get(collectionFormat ?? style);
  const repeats = type ? collectionFormat === 'multi' : (explode ?? !separator);
  return repeats ? items.map((item) => [name, item]) : [[name, items.join(separator ?? ',')]];
}
