import {
  ForbiddenException,
  Inject,
  Injectable,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { actionOf } from '../../../../schema/src/actions.js';
import { SetupError } from '../../query/setup-error.js';
import { Caller } from '../../request/caller.js';
import { Inputs } from '../../rest/coerce.js';
import {
  knownParameters,
  readBody,
  readRequest,
  type HttpRequest,
} from '../../rest/read-request.js';
import type { RestArgs } from '../../rest/rest-args.js';
import { guardArguments } from '../../rest/run-route.js';
import { TICKET_REQUEST } from '../../rest/ticket-types.js';
import type { App } from '../app.js';
import { clientFor } from '../context-client.js';
import { APP } from '../generated-routes.js';
import { allAllow } from '../guards/guard-runner.js';
import { showToBothKinds, type HttpArguments } from '../internals/container.js';
import { attachExchange, type Exchange, type HttpResponse } from './exchange.js';
import { IS_FIRST_GUARD } from './our-guards.js';
import { RestApp, type ServedRoute } from './rest-app.js';
import type { ServedRest } from './served-rest.js';

/**
 * On every generated controller. It makes the context and the arguments, and runs the guards that
 * the same action has in GraphQL: after Nest's global ones, and before a subclass's own and its body.
 */
@Injectable()
export class RouteGuard implements CanActivate {
  static readonly [IS_FIRST_GUARD] = true;

  constructor(@Inject(APP) private readonly app: App) {}

  async canActivate(execution: ExecutionContext): Promise<boolean> {
    const rest = RestApp.of(this.app);
    const served = rest.route(execution.getClass(), execution.getHandler());
    if (!served) return true;

    const api = rest.api(served.declaration);
    const exchange = await openExchange([...execution.getArgs<HttpArguments>()], served, api);
    const { serves, schema } = served.declaration;
    const { caller, http } = exchange;
    const { guards } = await this.app.host();
    const action = serves && actionOf(serves.route);
    const fromOption = action ? guards.fromOption(serves.model, action) : [];
    const ofResolvers = action
      ? [undefined, ...(action === serves.route ? [] : [serves.route])].flatMap((variant) =>
          guards.ofVariant(serves.model, action, variant),
        )
      : [];

    if (served.hasOwnGuards || fromOption.length + ofResolvers.length > 0) {
      const args = serves
        ? guardArguments(api.resource(serves.model), serves.route, exchange.args)
        : exchange.args.data!;
      // A guard in GraphQL finds the client there.
      if (!api.registration.isPerRequest) await clientFor(api.registration, schema, caller);
      showToBothKinds(execution, http, args, caller.context);
      if (!(await allAllow(fromOption, execution, caller))) throw refusal();
      await exchange.refresh();
      for (const runner of ofResolvers)
        if (
          !(await runner.allows(exchange.caller, {
            root: http[0],
            args,
            info: undefined,
            type: 'http',
            http,
          }))
        )
          throw refusal();
      showToBothKinds(execution, http, args, exchange.caller.context);
    }
    exchange.passed = serves;
    return true;
  }
}

function refusal(): ForbiddenException {
  return new ForbiddenException('Forbidden resource');
}

async function openExchange(
  http: HttpArguments,
  { declaration: { serves }, ownParameters }: ServedRoute,
  api: ServedRest,
): Promise<Exchange> {
  const [request, response] = http as [Exchange['request'], HttpResponse, unknown];
  const { httpContext } = api.registration.options;
  const newCaller = async (): Promise<Caller> => {
    const context: unknown = httpContext ? await httpContext(request) : { req: request };
    if (typeof context === 'object' && context !== null) return new Caller(context);
    throw new SetupError('httpContext must give an object, such as { req }.');
  };

  let { user } = request;
  const exchange: Exchange = {
    http,
    request,
    response,
    caller: await newCaller(),
    args: serves
      ? readRequest(api.resource(serves.model), serves.route, request, ownParameters)
      : readTicketRequest(api, request, ownParameters),
    passed: undefined,
    async refresh() {
      if (!httpContext || request.user === user) return;
      user = request.user;
      const before = this.caller.context;
      this.caller = await newCaller();
      // What a guard has put on the context stays.
      for (const [name, value] of Object.entries(before))
        if (!(name in this.caller.context)) Reflect.set(this.caller.context, name, value);
    },
  };
  attachExchange(exchange);
  return exchange;
}

function readTicketRequest(
  { types, limits }: ServedRest,
  request: HttpRequest,
  ownParameters: string[],
): RestArgs {
  knownParameters(request, [], ownParameters, limits);
  return { data: readBody(request, types.named(TICKET_REQUEST), new Inputs(limits)) };
}
