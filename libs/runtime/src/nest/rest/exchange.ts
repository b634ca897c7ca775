import type { Caller } from '../../request/caller.js';
import type { HttpRequest } from '../../rest/read-request.js';
import type { RestArgs } from '../../rest/rest-args.js';
import type { HttpArguments } from '../internals/container.js';
import type { RouteDeclaration } from './route-table.js';

/** What Express and Fastify have in common. */
export interface HttpResponse {
  status(code: number): unknown;
  header(name: string, value: string): unknown;
  getHeader(name: string): unknown;
  send(body: string): unknown;
}

/** One request to a generated route, from its first guard on. */
export interface Exchange {
  http: HttpArguments;
  request: HttpRequest & { user?: unknown };
  response: HttpResponse;
  caller: Caller;
  args: RestArgs;
  /** The route whose guards have let it in. */
  passed: RouteDeclaration['serves'];
  /** Makes the context anew, if a guard has found out who is calling. */
  refresh(): Promise<void>;
}

// It is on the request, and on the arguments, where it survives `{ ...args, take: 5 }` in an override.
const EXCHANGE = Symbol('prisma-nestjs exchange');
type Carrier = { [EXCHANGE]?: Exchange };

export function attachExchange(exchange: Exchange): void {
  (exchange.request as Carrier)[EXCHANGE] = exchange;
  (exchange.args as Carrier)[EXCHANGE] = exchange;
}

export function exchangeOf(carrier: object): Exchange | undefined {
  return (carrier as Carrier)[EXCHANGE];
}
