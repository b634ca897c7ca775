// What the browser and the route that passes its calls on agree on.
import type { Scheme } from './binding.js';

/** Not `Authorization`, where a browser or a gateway may put credentials that are for the app. */
export const CREDENTIALS_HEADER = 'x-service-credentials';

/** Marks an answer as the service's, and not a refusal by the app. */
export const ANSWERED_HEADER = 'x-service-answered';

/** The last segment of a new record's address, which is its id. */
export const CREATED_HEADER = 'x-service-created';

/** The names of the values that a scheme needs. */
export function valueNames(scheme: Scheme): string[] {
  if ('name' in scheme) return [`${scheme.kind}:${scheme.name}`];
  return scheme.kind === 'basic' ? ['username', 'password'] : ['token'];
}
