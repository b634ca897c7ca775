// Finds the controllers that are, or extend, generated ones, and decides which serves each route.
import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { Model, Schema } from '../../../../schema/src/model.js';
import type { RestDefinition, Route } from '../../../../schema/src/rest.js';
import { SetupError } from '../../query/setup-error.js';
import { declaredGuards } from '../guards/guard-runner.js';
import { methodOf, subclassChain, type Method, type ProviderMethod } from '../handlers.js';
import { GUARDS_METADATA } from '../internals/container.js';
import { addressOf, controllersOf, removeController, routeMethods } from '../internals/routes.js';

/** What a generated method serves. */
export interface RouteDeclaration {
  definition: RestDefinition;
  schema: Schema;
  /** Absent for the route that begins an upload. */
  serves?: { model: Model; route: Route };
  origin: Type;
  method: string;
}

export interface RouteHandler extends ProviderMethod {
  declaration: RouteDeclaration;
}

const DECLARATIONS = Symbol('prisma-nestjs route declarations');

export function addRouteDeclaration(declaration: RouteDeclaration): void {
  const { origin } = declaration;
  Reflect.defineMetadata(DECLARATIONS, [...routeDeclarations(origin), declaration], origin);
}

function routeDeclarations(type: Type): RouteDeclaration[] {
  return (Reflect.getMetadata(DECLARATIONS, type) as RouteDeclaration[] | undefined) ?? [];
}

/** Express would serve whichever was listed first, and so perhaps the one with no guard. */
export function chooseRoutes(app: ModulesContainer): {
  chosen: RouteHandler[];
  idle: ProviderMethod[];
} {
  const rivals = new Map<string, RouteHandler[]>();
  for (const { module, type, instance } of controllersOf(app)) {
    for (const declaration of routeDeclarations(type)) {
      const handler = { module, type, instance, method: declaration.method, declaration };
      inheritDecorators(handler);
      // By the generated method, so that an override which moves its route leaves none behind.
      const address = addressOf(
        app,
        module,
        type,
        methodOf({ ...handler, type: declaration.origin }),
      );
      const others = rivals.get(address) ?? [];
      if (others.some((other) => other.type === type)) removeController(module, type);
      else rivals.set(address, [...others, handler]);
    }
  }
  const chosen = [...rivals.values()].map(choose);
  return {
    chosen,
    idle: [
      ...[...rivals.values()].flat().filter((handler) => !chosen.includes(handler)),
      ...inheritedAdditions(app),
    ],
  };
}

/** The routes that a subclass adds give way too, where its own subclass is listed and has them. */
function inheritedAdditions(app: ModulesContainer): ProviderMethod[] {
  const subclasses = controllersOf(app).filter(({ type }) =>
    routeDeclarations(type).some(({ origin }) => origin !== type),
  );
  const addressIn = (own: ProviderMethod): string =>
    addressOf(app, own.module, own.type, methodOf(own));
  return subclasses.flatMap((parent) =>
    routeMethods(parent.type)
      .filter((name) => !routeDeclarations(parent.type).some(({ method }) => method === name))
      .map((method) => ({ ...parent, method }))
      .filter((own) =>
        subclasses.some(
          (heir) =>
            heir.type.prototype instanceof parent.type &&
            addressIn({ ...own, ...heir }) === addressIn(own),
        ),
      ),
  );
}

function choose(rivals: RouteHandler[]): RouteHandler {
  const leaves = rivals.filter(
    ({ type }) => !rivals.some((other) => other.type.prototype instanceof type),
  );
  const [chosen, rival] = leaves.filter(({ type, declaration }) => type !== declaration.origin);
  const stranger = leaves.find(
    ({ declaration }) => declaration.serves?.model !== leaves[0]!.declaration.serves?.model,
  );
  if (stranger) {
    throw new SetupError(
      `${leaves[0]!.type.name} and ${stranger.type.name} serve different models at one path. Extend one with a @Controller of its own.`,
    );
  }
  if (chosen && rival) {
    throw new SetupError(
      `${chosen.type.name} and ${rival.type.name} both serve ${chosen.method} at one path, so the guards of one ` +
        'would not run. Have one extend the other, or give one a @Controller of its own.',
    );
  }
  return chosen ?? leaves[0]!;
}

/** Nest drops the route of an override that does not repeat the decorators. It keeps them, and every guard. */
function inheritDecorators({ type, method, declaration: { origin } }: RouteHandler): void {
  const [generated, ...overrides] = new Set(
    [origin, ...subclassChain(type, origin).toReversed()].map((own) =>
      methodOf({ type: own, method }),
    ),
  );
  overrides.reduce((parent, override) => {
    for (const key of Reflect.getOwnMetadataKeys(parent))
      if (!Reflect.hasOwnMetadata(key, override))
        Reflect.defineMetadata(key, Reflect.getMetadata(key, parent), override);
    const guards = new Set([parent, override].flatMap(declaredGuards));
    Reflect.defineMetadata(GUARDS_METADATA, [...guards], override);
    return override;
  }, generated!);
}

/** Hides methods from Nest's router, and from Swagger, on one instance. The class is every app's. */
export function withoutRoutes(instance: object, methods: string[]): void {
  const prototype = Object.getPrototypeOf(instance) as Record<string, Method>;
  const cover = Object.create(prototype) as Record<string, Method>;
  for (const name of methods) {
    cover[name] = function (this: object, ...args) {
      return prototype[name]!.apply(this, args);
    };
  }
  Object.setPrototypeOf(instance, cover);
}
