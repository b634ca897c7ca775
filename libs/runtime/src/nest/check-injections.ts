import type { ModulesContainer } from '@nestjs/core';
import { SetupError } from '../query/setup-error.js';
import { PrismaApi } from '../service/prisma-api.js';
import type { App } from './app.js';
import { injectorOf } from './internals/container.js';
import type { Registration } from './registration.js';
import { serviceSchema } from './service-host.js';
import { PRISMA_CLIENT } from './shared-client.js';

/** Refuses to inject "the" client or "the" service where there is none, or more than one. */
export function checkInjections(
  app: App,
  modules: ModulesContainer,
  registration: Registration,
): void {
  const clients = new Set(
    [...modules.values()].flatMap(({ providers }) => providers.get(PRISMA_CLIENT)?.instance ?? []),
  );
  const ofClient =
    (registration.isPerRequest || clients.size > 1) && injectorOf(modules, PRISMA_CLIENT);
  if (ofClient) {
    throw new SetupError(
      registration.isPerRequest
        ? `${ofClient} injects the shared Prisma client, but each request has its own. Take it from @Context() instead.`
        : `${ofClient} injects the shared Prisma client, but this app has several. Provide each under a token of your own.`,
    );
  }
  const ofService = injectorOf(modules, PrismaApi);
  if (!ofService) return;
  if (app.homes().length > 1) {
    throw new SetupError(
      `${ofService} injects PrismaApi, but this app imports PrismaGraphQLModule more than once, so it is not known whose rules would hold.`,
    );
  }
  serviceSchema(app, registration);
}
