import type { Type } from '@nestjs/common';
import type { Action } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import type { RestDefinition } from '../../../../schema/src/rest.js';
import { SetupError } from '../../query/setup-error.js';
import type { App } from '../app.js';
import type { ServedRoutes } from '../generated-routes.js';
import { declaredGuards, globalGuards, GuardRunner, ownGuards } from '../guards/guard-runner.js';
import { methodOf, ownMetadataKeys, subclassChain, type ProviderMethod } from '../handlers.js';
import { GUARDS_METADATA } from '../internals/container.js';
import { queryParametersOf } from '../internals/routes.js';
import { requireMeanings } from '../options/read-meanings.js';
import { requireComputedInputs } from '../options/read-model-options.js';
import { isFirstGuard, isOurGuard, LAST_GUARD } from './our-guards.js';
import {
  chooseRoutes,
  withoutRoutes,
  type RouteDeclaration,
  type RouteHandler,
} from './route-table.js';
import { servedRest, type ServedRest } from './served-rest.js';
import { describeToSwagger } from './swagger.js';

/** A route that an app serves. */
export interface ServedRoute extends RouteHandler {
  /** The query parameters that an override reads for itself. */
  ownParameters: string[];
  hasOwnGuards: boolean;
}

const apps = new WeakMap<App, RestApp>();
/** By instance. A request-scoped controller has many. */
const controllers = new WeakMap<object, RestApp>();

/** The generated routes of one Nest app. */
export class RestApp implements ServedRoutes {
  private readonly served = new Map<Type, Map<unknown, ServedRoute>>();
  private readonly idle: ProviderMethod[];
  private readonly apis = new Map<RestDefinition, ServedRest>();

  private constructor(readonly app: App) {
    const { chosen, idle } = chooseRoutes(app.modules);
    this.idle = idle;
    for (const handler of chosen) {
      const { type, method, declaration } = handler;
      const own = methodOf(handler);
      const guards = [type, own].flatMap(declaredGuards);
      if (!guards.some(isFirstGuard))
        throw new SetupError(
          `${type.name} replaces the guards that it inherits, so the module's would not run. Add guards with @UseGuards.`,
        );
      const others = declaredGuards(own).filter((guard) => guard !== LAST_GUARD);
      Reflect.defineMetadata(GUARDS_METADATA, [...others, LAST_GUARD], own);

      const hasOwnGuards = guards.some((guard) => !isOurGuard(guard));
      const route = { ...handler, ownParameters: queryParametersOf(type, method), hasOwnGuards };
      this.served.set(
        type,
        (this.served.get(type) ?? new Map<unknown, ServedRoute>()).set(own, route),
      );
      describeToSwagger(handler, this.api(declaration));
    }
    // A request-scoped controller has only this stand-in when the routes are read.
    for (const instance of new Set(idle.map((handler) => handler.instance))) this.adopt(instance);
  }

  static of(app: App): RestApp {
    if (!apps.has(app)) apps.set(app, new RestApp(app));
    return apps.get(app)!;
  }

  static ofController(controller: object): RestApp {
    const own = controllers.get(controller);
    if (own) return own;
    throw new SetupError(
      `${controller.constructor.name} was not made by Nest. List it among a module's controllers, or use PrismaApi.`,
    );
  }

  adopt(controller: object): void {
    controllers.set(controller, this);
    const methods = this.idle
      .filter(({ type }) => type === controller.constructor)
      .map(({ method }) => method);
    if (methods.length > 0) withoutRoutes(controller, methods);
  }

  /** Nothing for a route that a subclass has added. */
  route(type: Type, method: unknown): ServedRoute | undefined {
    return this.served.get(type)?.get(method);
  }

  api({ definition, schema }: Pick<RouteDeclaration, 'definition' | 'schema'>): ServedRest {
    if (!this.apis.has(definition))
      this.apis.set(definition, servedRest(definition, schema, this.app.registrationFor(schema)));
    return this.apis.get(definition)!;
  }

  /** A mistake in the options stops the start, as it does with a GraphQL endpoint. */
  async start(): Promise<void> {
    const host = await this.app.host();
    const declarations = this.routes().map(({ declaration }) => declaration);
    for (const schema of new Set(declarations.map((item) => item.schema))) {
      const settings = host.settings(schema);
      for (const model of schema.models.values())
        if (!model.hidden) requireMeanings(model, settings);
    }
    for (const { serves } of declarations)
      if (serves?.route === 'create')
        requireComputedInputs(serves.model, host.settings(serves.model.schema).of(serves.model));
  }

  guardsOf(model: Model, action: Action): GuardRunner[] {
    return this.routes()
      .filter(({ declaration: { serves } }) => serves?.model === model && serves.route === action)
      .map((route) => {
        // Global guards run again only where one may be waiting for the subclass's metadata, such as @Roles().
        const globals = hasOwnMetadata(route) ? globalGuards(this.app.config) : [];
        return new GuardRunner(route.type, methodOf(route), [
          ...globals,
          ...ownGuards(route, isOurGuard),
        ]);
      });
  }

  private routes(): ServedRoute[] {
    return [...this.served.values()].flatMap((routes) => [...routes.values()]);
  }
}

function hasOwnMetadata(route: RouteHandler): boolean {
  const { origin } = route.declaration;
  const usual = [origin, methodOf({ type: origin, method: route.method })].flatMap(ownMetadataKeys);
  return [...subclassChain(route.type, origin), methodOf(route)]
    .flatMap(ownMetadataKeys)
    .some((key) => !usual.includes(key) && !/^(__\w+__$|swagger\/)/.test(String(key)));
}
