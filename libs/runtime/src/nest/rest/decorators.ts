// Nest's @Controller and routes, with each method's parameters.
import {
  Controller,
  createParamDecorator,
  Delete,
  Get,
  HttpCode,
  Inject,
  Patch,
  Post,
  UseFilters,
  UseGuards,
  type ExecutionContext,
  type Type,
} from '@nestjs/common';
import { actionOf } from '../../../../schema/src/actions.js';
import { keyParameters, type Route } from '../../../../schema/src/rest.js';
import type { App } from '../app.js';
import { PrismaOperation } from '../decorators/prisma-operation.js';
import { APP, setRoutes } from '../generated-routes.js';
import { exchangeOf, type Exchange } from './exchange.js';
import { PROBLEM_FILTER } from './problem-filter.js';
import { RestApp } from './rest-app.js';
import type { ResourceRuntime, Subject } from './rest-runtime.js';
import { RouteGuard } from './route-guard.js';
import { addRouteDeclaration, type RouteDeclaration } from './route-table.js';
import { tagForSwagger } from './swagger.js';

const OWN_APP = '$prismaNestjs';

export function RestController({ path, schema, tag }: Subject): ClassDecorator {
  return (target) => {
    Controller(path)(target);
    UseGuards(RouteGuard)(target);
    UseFilters(PROBLEM_FILTER)(target);
    setRoutes(target, { schema, install: (app) => RestApp.of(app as App) });
    tagForSwagger(target, tag);
    // A property, so that a subclass's constructor need pass nothing on.
    Object.defineProperty(target.prototype, OWN_APP, {
      set(this: object, app: App) {
        RestApp.of(app).adopt(this);
      },
    });
    Inject(APP)(target.prototype as object, OWN_APP);
  };
}

export function RestRoute(resource: ResourceRuntime, route: Route): MethodDecorator {
  const { model, key } = resource;
  const row = keyParameters(key?.columns ?? [])
    .map((name) => `:${name}`)
    .join('/');
  const decorators: Record<Route, MethodDecorator[]> = {
    findMany: [Get()],
    findOne: [Get(row)],
    create: [Post()],
    update: [Patch(row)],
    delete: [Delete(row)],
    restore: [Post(`${row}/restore`), HttpCode(200)],
  };
  const operation = PrismaOperation({ model: model.name, action: actionOf(route) });
  return declare(resource, { model, route }, [...decorators[route], operation]);
}

export function UploadRoute(subject: Subject): MethodDecorator {
  return declare(subject, undefined, [Post()]);
}

// A global ValidationPipe passes a parameter of this kind by.
const [ContextParameter, ArgsParameter] = [
  ({ caller }: Exchange): object => caller.context,
  ({ args }: Exchange): object => args,
].map((read) =>
  createParamDecorator((_data, execution: ExecutionContext) =>
    read(exchangeOf(execution.getArgByIndex<object>(0))!),
  ),
);

function declare(
  { definition, schema }: Subject,
  serves: RouteDeclaration['serves'],
  decorators: MethodDecorator[],
): MethodDecorator {
  return (prototype, method, descriptor) => {
    Reflect.defineMetadata('design:paramtypes', [Object, Object], prototype, method);
    ContextParameter!()(prototype, method, 0);
    ArgsParameter!()(prototype, method, 1);
    for (const decorator of decorators) decorator(prototype, method, descriptor);
    addRouteDeclaration({
      definition,
      schema,
      serves,
      origin: prototype.constructor as Type,
      method: method as string,
    });
  };
}
