// What we touch of Nest's controllers and router.
import type { Type } from '@nestjs/common';
import {
  HOST_METADATA,
  METHOD_METADATA,
  PATH_METADATA,
  ROUTE_ARGS_METADATA,
  VERSION_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { MetadataScanner, RouterModule, type ModulesContainer, type RouteTree } from '@nestjs/core';
import type { NestModule } from './container.js';

export function controllersOf(
  app: ModulesContainer,
): { module: NestModule; type: Type; instance: object }[] {
  return [...app.values()].flatMap((module) =>
    [...module.controllers.values()].map(({ metatype, instance }) => ({
      module,
      type: metatype as Type,
      instance,
    })),
  );
}

export function removeController(module: NestModule, type: Type): void {
  module.controllers.delete(type);
}

export function pathOf(method: object): string {
  return String(Reflect.getMetadata(PATH_METADATA, method));
}

export function routeMethods(type: Type): string[] {
  const prototype = type.prototype as Record<string, object>;
  return new MetadataScanner()
    .getAllMethodNames(prototype)
    .filter((name) => Reflect.hasMetadata(PATH_METADATA, prototype[name]!));
}

/** Equal for two methods that would answer the same requests. */
export function addressOf(
  app: ModulesContainer,
  { metatype }: NestModule,
  type: Type,
  method: object,
): string {
  const read = (key: string, target: object): string =>
    String([Reflect.getMetadata(key, target) ?? []].flat().map(String));
  const path = [routerPath(app, metatype), read(PATH_METADATA, type), pathOf(method)].join('/');
  return JSON.stringify([
    read(METHOD_METADATA, method),
    path
      .split('/')
      .filter(Boolean)
      .map((part) => (part.startsWith(':') ? ':' : part)),
    read(VERSION_METADATA, type),
    read(HOST_METADATA, type),
  ]);
}

/** From RouterModule's own table, since it may not have marked its modules yet. */
function routerPath(app: ModulesContainer, module: Type): string {
  const find = (routes: (RouteTree | Type)[], prefix: string): string[] =>
    routes.flatMap((route) => {
      if (typeof route === 'function') return route === module ? prefix : [];
      const path = `${prefix}/${route.path}`;
      return [...(route.module === module ? [path] : []), ...find(route.children ?? [], path)];
    });
  const tables = [...app.values()]
    .filter(({ metatype }) => metatype === RouterModule)
    .flatMap(({ providers }) =>
      [...providers.values()].map(({ instance }): unknown => instance).filter(Array.isArray),
    );
  return find(tables.flat() as RouteTree[], '').at(-1) ?? '';
}

/** The names that a method's parameters take with `@Query('name')`. */
export function queryParametersOf(type: Type, method: string): string[] {
  const parameters = (Reflect.getMetadata(ROUTE_ARGS_METADATA, type, method) ?? {}) as Record<
    string,
    { data?: unknown }
  >;
  return Object.entries(parameters).flatMap(([key, { data }]) =>
    key.startsWith(`${RouteParamtypes.QUERY}:`) && typeof data === 'string' ? data : [],
  );
}
