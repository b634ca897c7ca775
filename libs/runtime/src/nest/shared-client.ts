import { Inject } from '@nestjs/common';
import { PROPERTY_DEPS_METADATA, SELF_DECLARED_DEPS_METADATA } from '@nestjs/common/constants.js';
import type { ModulesContainer } from '@nestjs/core';
import { SetupError } from '../errors/setup-error.js';
import type { Registration } from './registration.js';

/** The injection token of the client that was given to PrismaGraphQLModule. */
export const PRISMA_CLIENT = Symbol('PRISMA_CLIENT');

/** Injects the client that was given to PrismaGraphQLModule. */
export function InjectPrisma(): PropertyDecorator & ParameterDecorator {
  return Inject(PRISMA_CLIENT);
}

/** Refuses to inject "the" client where there is none, or more than one. */
export function checkClientInjection(modules: ModulesContainer, registration: Registration): void {
  const all = [...modules.values()];
  const clients = new Set(
    all.flatMap(({ providers }) => providers.get(PRISMA_CLIENT)?.instance ?? []),
  );
  if (!registration.isPerRequest && clients.size <= 1) return;

  for (const { providers, controllers, injectables } of all) {
    for (const { name, metatype, inject } of [
      ...providers.values(),
      ...controllers.values(),
      ...injectables.values(),
    ]) {
      const declared = [SELF_DECLARED_DEPS_METADATA, PROPERTY_DEPS_METADATA].flatMap(
        (key) =>
          (metatype &&
            (Reflect.getMetadata(key, metatype) as { param?: unknown; type?: unknown }[])) ??
          [],
      );
      if (
        ![...(inject ?? []), ...declared.map(({ param, type }) => param ?? type)].includes(
          PRISMA_CLIENT,
        )
      )
        continue;
      throw new SetupError(
        registration.isPerRequest
          ? `${String(name)} injects the shared Prisma client, but each request has its own. Take it from @Context() instead.`
          : `${String(name)} injects the shared Prisma client, but this app has several. Provide each under a token of your own.`,
      );
    }
  }
}
