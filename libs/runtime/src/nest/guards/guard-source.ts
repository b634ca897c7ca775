// Makes a guard that a module's options name, as Nest would for one in @UseGuards.
import type { CanActivate, Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { SetupError } from '../../query/setup-error.js';
import {
  dependenciesOf,
  findProvider,
  isRequestScoped,
  moduleRefOf,
  overrideOf,
  type NestModule,
  type Wrapper,
} from '../internals/container.js';
import { contextIdOf, sourceOf, type GuardSource } from './guard-runner.js';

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
  app: ModulesContainer,
): Promise<GuardSource> {
  const moduleRef = moduleRefOf(home);
  const providerOf = (token: unknown): Wrapper | undefined => findProvider(app, token);
  const { useValue, useFactory, inject = [], useClass } = overrideOf(app, guard) ?? {};
  const dependencies = (): unknown[] =>
    inject.map((token): unknown => moduleRef.get(token, { strict: false }));
  const type = (useValue ?? (await useFactory?.(...dependencies())) ?? useClass ?? guard) as Guard;
  if (typeof type !== 'function') return () => type;

  const provided = providerOf(type);
  if (provided) return sourceOf(provided, provided.host ?? home);
  if (
    isRequestScoped(type) ||
    dependenciesOf(type).some((token) => providerOf(token)?.isDependencyTreeStatic() === false)
  )
    return (caller) =>
      caller.once(type, () => moduleRef.create(type, contextIdOf(caller, moduleRef)));

  const instance = await moduleRef.create(type).catch((error: Error) => {
    throw new SetupError(
      `The guard ${type.name} could not be created. List it in the providers of a module, or add ` +
        `the modules that it needs to the imports of ${home.metatype.name}. ${error.message.split('\n')[0]}`,
    );
  });
  if (typeof instance.canActivate !== 'function')
    throw new SetupError(`${type.name} is among the guards, but has no canActivate method.`);
  return () => instance;
}
