// Makes a guard that a module's options name, as Nest would for one in @UseGuards.
import { Scope, type CanActivate, type Type } from '@nestjs/common';
import {
  PARAMTYPES_METADATA,
  PROPERTY_DEPS_METADATA,
  SCOPE_OPTIONS_METADATA,
  SELF_DECLARED_DEPS_METADATA,
} from '@nestjs/common/constants.js';
import { SetupError } from '../errors/setup-error.js';
import {
  contextIdOf,
  moduleRefOf,
  sourceOf,
  type GuardSource,
  type Wrapper,
} from './guard-runner.js';
import type { NestModule } from './handlers.js';

export type Guard = CanActivate | Type<CanActivate>;

export function isGuard(value: unknown): value is Guard {
  const instance: unknown = typeof value === 'function' ? value.prototype : value;
  return typeof value === 'function'
    ? instance !== undefined
    : typeof (instance as Partial<CanActivate> | null)?.canActivate === 'function';
}

/** `home` is the module whose options name the guard, and which has the app's `imports` option. */
export async function guardSource(
  guard: Guard,
  home: NestModule,
  modules: NestModule[],
): Promise<GuardSource> {
  if (typeof guard !== 'function') return () => guard;
  const providerOf = (token: unknown): Wrapper | undefined =>
    modules.map(({ providers }) => providers.get(token as Type)).find(Boolean) as
      Wrapper | undefined;
  const provided = providerOf(guard);
  if (provided) return sourceOf(provided, provided.host ?? home);

  const moduleRef = moduleRefOf(home);
  const metadata = <T>(key: string): T | undefined =>
    Reflect.getMetadata(key, guard) as T | undefined;
  const declared = [SELF_DECLARED_DEPS_METADATA, PROPERTY_DEPS_METADATA].flatMap(
    (key) => metadata<{ param?: unknown; type?: unknown }[]>(key) ?? [],
  );
  const dependencies = [
    ...(metadata<unknown[]>(PARAMTYPES_METADATA) ?? []),
    ...declared.map(({ param, type }) => param ?? type),
  ];
  const perRequest =
    metadata<{ scope?: Scope }>(SCOPE_OPTIONS_METADATA)?.scope === Scope.REQUEST ||
    dependencies.some((token) => providerOf(token)?.isDependencyTreeStatic() === false);
  if (perRequest)
    return (scope) =>
      scope.once(guard, () => moduleRef.create(guard, contextIdOf(scope, moduleRef)));

  const instance = await moduleRef.create(guard).catch((error: Error) => {
    throw new SetupError(
      `The guard ${guard.name} could not be created. List it in the providers of a module, or add ` +
        `the modules that it needs to the imports of ${home.metatype.name}. ${error.message.split('\n')[0]}`,
    );
  });
  if (typeof instance.canActivate !== 'function')
    throw new SetupError(`${guard.name} is among the guards, but has no canActivate method.`);
  return () => instance;
}
