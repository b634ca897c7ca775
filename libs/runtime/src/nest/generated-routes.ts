// All that the module knows of REST. The rest comes with a generated controller, so an app that has
// none never loads it.
import type { Type } from '@nestjs/common';
import type { Action } from '../../../schema/src/actions.js';
import type { Model, Schema } from '../../../schema/src/model.js';
import type { GuardRunner } from './guards/guard-runner.js';

/** Under this token, a generated controller finds its app. Nest shows the name where it is missing. */
export const APP = Symbol('PrismaGraphQLModule');

const ROUTES_OF = Symbol('prisma-nestjs routes');

export interface GeneratedRoutes {
  schema: Schema;
  /** Takes part in an app's start. It is called before any controller is made. */
  install(app: object): ServedRoutes;
}

/** An app's generated routes. */
export interface ServedRoutes {
  start(): Promise<void>;
  /** For each route that serves the action, the guards that its controller has added. */
  guardsOf(model: Model, action: Action): GuardRunner[];
}

export function setRoutes(controller: object, routes: GeneratedRoutes): void {
  Reflect.defineMetadata(ROUTES_OF, routes, controller);
}

/** Those of a generated controller, or of the one that a class extends. */
export function routesOf(controller: Type): GeneratedRoutes | undefined {
  return Reflect.getMetadata(ROUTES_OF, controller) as GeneratedRoutes | undefined;
}
