import { PrismaApi, PrismaGraphQLError } from 'prisma-nestjs';
import { useApps } from './app.js';

/** Starts apps with no GraphQL, and gives the service of each. */
export function useServices() {
  const start = useApps();
  return async (module, more = {}) =>
    (await start({ graphql: [], module, ...more })).nest.get(PrismaApi);
}

export const refusal = (promise) =>
  promise.then(
    (value) => ({ value }),
    (error) => ({
      isOurs: error instanceof PrismaGraphQLError,
      message: error.message,
      ...error.extensions,
    }),
  );
