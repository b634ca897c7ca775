// The service's way to the app's settings, guards and GraphQL requests.
import type { GraphQLResolveInfo } from 'graphql';
import type { Model, Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Backend } from '../backend/backend.js';
import { fieldReferences, isClientOf } from '../backend/describe-client.js';
import { openBackend } from '../backend/open-backend.js';
import { NO_GUARDS } from '../engine/authorizer.js';
import type { Call } from '../engine/call.js';
import { snapshotLookahead } from '../graphql/lookahead/snapshot.js';
import { RequestScope } from '../graphql/request-scope.js';
import type { RequestOperation } from '../query/request.js';
import type { Lookahead } from '../query/selection.js';
import { SetupError } from '../query/setup-error.js';
import { Caller } from '../request/caller.js';
import type { PrismaUploads } from '../service/prisma-uploads.js';
import type { Access, Opening, ServiceHost, Session } from '../service/session.js';
import { AppHost, requestIn } from './app-host.js';
import type { App } from './app.js';
import { clientFor } from './context-client.js';
import { NestAuthorizer, type Asking } from './guards/nest-authorizer.js';
import { unknownSchema, type Registration } from './registration.js';

export function serviceSchema(app: App, registration: Registration): Schema {
  const all = registration.schemasAmong(app.handlers());
  const [schema, other] =
    all.length > 1 ? all.filter((item) => isClientOf(registration.options.prisma, item)) : all;
  if (!schema || other) throw unknownSchema();
  return schema;
}

export class NestServiceHost implements ServiceHost {
  private known: Schema | undefined;

  constructor(
    readonly app: App,
    readonly registration: Registration,
  ) {}

  schema(): Schema {
    return (this.known ??= serviceSchema(this.app, this.registration));
  }

  session(access: Access): Session {
    return new NestSession(this, access);
  }

  fieldsOf(model: Model): object | undefined {
    return fieldReferences(this.registration.options.prisma, model);
  }
}

class NestSession implements Session {
  private readonly scope: RequestScope | undefined;
  private readonly caller: Caller;

  constructor(
    private readonly service: NestServiceHost,
    private readonly access: Access,
    private readonly transaction?: Backend,
  ) {
    const { context, info } = access;
    this.scope = RequestScope.find(context, info as GraphQLResolveInfo | undefined);
    // A copy of a request's context may stand for someone else, and so shares none of its verdicts.
    this.caller = this.scope?.caller.context === context ? this.scope.caller : new Caller(context);
  }

  get isRequests(): boolean {
    return (this.access.source ?? this.access.context) === this.scope?.caller.context;
  }

  async open({ args, isWrite, variant }: Opening): Promise<Call> {
    const { scope, caller, service } = this;
    const { skips, context } = this.access;
    const schema = service.schema();
    const isOwn = (host: unknown): host is AppHost =>
      host instanceof AppHost && host.preparedFor(schema)?.registration === service.registration;
    const host = isOwn(scope?.host) ? scope.host : await service.app.host();
    const settings =
      skips === 'rules' ? host.settings(schema).forSystem() : host.settings(schema).withoutLimits();
    const followsWrite = isWrite || scope?.isQuery === false;
    const isAbandoned = skips === 'rules' ? undefined : (): boolean => caller.hasLeft();
    const backend =
      this.transaction ??
      openBackend(schema, settings, await this.client(schema), followsWrite, isAbandoned);
    // Only a query leaves things as they are between two calls.
    if (caller !== scope?.caller || !scope.isQuery) caller.nextStep();

    const info = this.access.info ?? scope?.info;
    const type = service.app.installations > 0 ? 'graphql' : 'http';
    const asking: Asking = {
      door: 'service',
      type,
      root: info ? undefined : requestIn(context),
      args,
      info,
      variant,
    };
    const authorizer =
      skips === 'nothing' ? new NestAuthorizer(host.guards, caller, asking) : NO_GUARDS;
    return { caller, settings, backend, authorizer, origin: { args, info } };
  }

  lookahead(model: Model, operation: RequestOperation): Lookahead | undefined {
    const { scope, access } = this;
    const info = access.info as GraphQLResolveInfo | undefined;
    const selection = info && scope?.selectionOf?.(info);
    if (!scope || selection?.model !== model || selection.extras) return undefined;
    // The field's relations are the request's own, whatever this client is let off or acts for.
    const { isRequests } = this;
    if (isRequests && operation === 'delete') return snapshotLookahead(scope, model, info);
    const relations =
      isRequests && access.skips === 'nothing' && !this.transaction ? selection.relations : [];
    return { selection: { ...selection, relations }, results: scope.loaded };
  }

  afterWrite(): void {
    this.caller.nextStep();
    if (this.scope?.isQuery === false) this.scope.nextStep();
  }

  /** Its rules are given the transaction, since any other connection might wait for it. */
  within(transaction: Backend): Session {
    const { context, source = context } = this.access;
    const copy = Object.create(Object.getPrototypeOf(context) as object | null, {
      ...Object.getOwnPropertyDescriptors(context),
      [this.service.schema().contextKey]: {
        value: transaction.client,
        enumerable: true,
        configurable: true,
      },
    }) as PlainObject;
    // The members of its class may use private fields, which a copy does not have.
    const forwarding = new Proxy(copy, {
      get(own, key: string) {
        const value = (Object.hasOwn(own, key) ? own : (context as PlainObject))[key];
        const isMethod =
          typeof value === 'function' && !Object.hasOwn(own, key) && !(key in Object.prototype);
        return isMethod ? (value.bind(context) as unknown) : value;
      },
    });
    return new NestSession(
      this.service,
      { ...this.access, context: forwarding, source },
      transaction,
    );
  }

  private client(schema: Schema): Promise<unknown> {
    const place =
      this.access.skips === 'rules'
        ? 'The prisma function, given the context of system(context),'
        : undefined;
    return clientFor(
      this.service.registration,
      schema,
      this.caller,
      this.scope?.caller.context,
      place,
    );
  }
}

/** It finds the storage when it is called, since it is injected before the options are read. */
export function uploadsOf(app: App, registration: Registration): PrismaUploads {
  const opened = async (): Promise<PrismaUploads> => {
    const { prepared } = await app.host();
    const own = prepared.find((item) => item.registration === registration);
    if (own?.storage) return own.storage.service(own.settings);
    throw new SetupError('PrismaUploads has nothing to do, since no field has @NestJS.upload.');
  };
  return {
    sweep: async (options) => (await opened()).sweep(options),
    url: async (key, context) => (await opened()).url(key, context),
  };
}
