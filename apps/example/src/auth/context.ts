import type { User } from '../generated/prisma/client.js';

/** The GraphQL context. A visitor who has not logged in has no user. */
export interface AppContext {
  user?: User;
}
