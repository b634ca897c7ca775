import type { Request } from '../../http/routes.js';
import { RefusedCall } from '../service.js';

/**
 * JSON alone would stop another site's form, but not its script where the app's CORS is lax.
 * Browsers send Sec-Fetch-Site only over HTTPS and to loopback.
 */
export function requireSameOrigin({ headers }: Request): void {
  const { origin, host, 'sec-fetch-site': site, 'content-type': type = '' } = headers;
  const isOwn = site
    ? site === 'same-origin'
    : origin === undefined || (URL.canParse(origin) && new URL(origin).host === host);
  if (!isOwn) throw new RefusedCall(403, "Only the panel's own page may call the service.");
  if (!/^application\/json\s*(;|$)/i.test(type))
    throw new RefusedCall(415, 'A call must be application/json.');
}
