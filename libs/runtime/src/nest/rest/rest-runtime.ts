// What the emitted `rest-metadata` file makes of its definition, and what generated methods call.
import { actionOf, isWrite } from '../../../../schema/src/actions.js';
import type { Key, Model, Schema } from '../../../../schema/src/model.js';
import type { RestDefinition, Route } from '../../../../schema/src/rest.js';
import { openBackend } from '../../backend/open-backend.js';
import type { Call } from '../../engine/call.js';
import type { TicketRequest } from '../../engine/files.js';
import { toClientError } from '../../errors/client-error.js';
import { Caller } from '../../request/caller.js';
import { noteRequest } from '../../request/http-request.js';
import type { RestArgs } from '../../rest/rest-args.js';
import { guardArguments, runRoute } from '../../rest/run-route.js';
import type { ApiRuntime } from '../api-runtime.js';
import { requestIn } from '../app-host.js';
import type { App } from '../app.js';
import { clientFor } from '../context-client.js';
import { NestAuthorizer, type Asking } from '../guards/nest-authorizer.js';
import { exchangeOf, type Exchange } from './exchange.js';
import { RestApp } from './rest-app.js';
import type { ServedRest } from './served-rest.js';

/** What a generated method was called with. */
interface Invocation {
  controller: object;
  context: object;
  args: RestArgs;
}

/** What a controller is for. */
export interface Subject {
  readonly definition: RestDefinition;
  readonly schema: Schema;
  readonly path: string;
  /** Its heading in OpenAPI. */
  readonly tag: string;
}

export class ResourceRuntime implements Subject {
  readonly schema: Schema;
  readonly path: string;
  readonly tag: string;
  readonly key: Key | undefined;

  constructor(
    readonly definition: RestDefinition,
    readonly model: Model,
  ) {
    const { path, key } = definition.resources.find((own) => own.model === model.name)!;
    this.schema = model.schema;
    this.path = path;
    this.tag = model.graphqlName;
    this.key = model.keys.find(({ name }) => name === key);
  }

  async run<Result>(route: Route, invocation: Invocation): Promise<Result> {
    const { model } = this;
    const { args = {} } = invocation;
    try {
      const rest = RestApp.ofController(invocation.controller);
      const api = rest.api(this);
      const resource = api.resource(model);
      const exchange = exchangeOf(args);
      const isOwnRoute = exchange?.passed?.model === model && exchange.passed.route === route;
      const action = actionOf(route);
      const call = await openCall(rest.app, api, this.schema, invocation, isWrite(action), {
        args: () => guardArguments(resource, route, args),
        variant: action === route ? undefined : route,
        passed: isOwnRoute ? { model, action } : undefined,
      });
      return (await runRoute(resource, route, args, {
        call,
        maxComplexity: await api.registration.maxComplexity(call.caller.context),
        path: exchange ? (exchange.request.originalUrl ?? exchange.request.url).split('?')[0]! : '',
        setHeader: (name, value) => isOwnRoute && setHeader(exchange, name, value),
      })) as Result;
    } catch (error) {
      throw toClientError(error, model);
    }
  }
}

export class TicketRuntime implements Subject {
  readonly path: string;
  readonly tag = 'Uploads';

  constructor(
    readonly definition: RestDefinition,
    readonly schema: Schema,
  ) {
    this.path = definition.uploadPath!;
  }

  async run(invocation: Invocation): Promise<object> {
    const { schema } = this;
    try {
      const rest = RestApp.ofController(invocation.controller);
      const call = await openCall(rest.app, rest.api(this), schema, invocation, false, {
        args: () => ({}),
      });
      const http = exchangeOf(invocation.args)?.http;
      const guards = (await rest.app.host()).writeGuards(call.caller, {
        type: 'http',
        info: undefined,
        http,
      });
      return await call.settings.files!.ticket(
        call,
        invocation.args.data as unknown as TicketRequest,
        guards,
      );
    } catch (error) {
      throw toClientError(error, [...schema.models.values()][0]!);
    }
  }
}

export class RestRuntime {
  readonly uploads: TicketRuntime;

  constructor(
    private readonly api: ApiRuntime,
    private readonly definition: RestDefinition,
  ) {
    this.uploads = new TicketRuntime(definition, api.schema);
  }

  resource(name: string): ResourceRuntime {
    return new ResourceRuntime(this.definition, this.api.schema.model(name));
  }
}

export function defineRest(api: ApiRuntime, definition: RestDefinition): RestRuntime {
  return new RestRuntime(api, definition);
}

async function openCall(
  app: App,
  { registration }: ServedRest,
  schema: Schema,
  { context, args = {} }: Invocation,
  isWriting: boolean,
  asking: Pick<Asking, 'args' | 'variant' | 'passed'>,
): Promise<Call> {
  const exchange = exchangeOf(args);
  // An override's copy of the context may stand for someone else, and so shares none of its verdicts.
  const caller = exchange?.caller.context === context ? exchange.caller : new Caller(context);
  if (exchange && schema.hasUploads) noteRequest(caller.context, exchange.request);
  caller.nextStep();
  const host = await app.host();
  const settings = host.settings(schema);
  const client = await clientFor(registration, schema, caller, exchange?.caller.context);
  const hasLeft = (): boolean => exchange !== undefined && isClosed(exchange.response);
  const root = exchange?.request ?? requestIn(context);
  return {
    caller,
    settings,
    origin: { args: asking.args, info: undefined },
    backend: openBackend(
      schema,
      settings,
      client,
      isWriting || (exchange !== undefined && !/^(GET|HEAD)$/.test(exchange.request.method)),
      hasLeft,
    ),
    authorizer: new NestAuthorizer(host.guards, caller, {
      ...asking,
      door: 'route',
      type: 'http',
      root,
      info: undefined,
      http: exchange?.http,
    }),
  };
}

function isClosed(response: object): boolean {
  const { raw = response } = response as { raw?: object };
  const { destroyed, writableEnded } = raw as { destroyed?: boolean; writableEnded?: boolean };
  return destroyed === true && !writableEnded;
}

function setHeader({ request, response }: Exchange, name: string, value: string): void {
  response.header(name, value);
  // A page of another origin sees only the headers that are listed.
  if (request.headers.origin !== undefined)
    response.header(
      EXPOSED,
      [response.getHeader(EXPOSED) ?? [], name].flat().map(String).join(', '),
    );
  if (name !== 'ETag') return;
  // A version says nothing of relations, of URLs that expire, or of who is asking, so no cache may go by it.
  delete request.headers['if-none-match'];
  if (response.getHeader('Cache-Control') === undefined)
    response.header('Cache-Control', 'no-store');
}

const EXPOSED = 'Access-Control-Expose-Headers';
