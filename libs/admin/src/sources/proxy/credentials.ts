// All that a service learns of who is calling.
import type { Request } from '../../http/routes.js';
import type { SourceOptions } from '../../source-options.js';
import type { Scheme } from '../binding.js';
import { CREDENTIALS_HEADER, valueNames } from '../protocol.js';
import type { Outgoing } from '../send-request.js';
import { RefusedCall } from '../service.js';

export function withCredentials(
  outgoing: Outgoing,
  { headers: given }: Request,
  { forwardHeaders = [], forwardCookies = [] }: SourceOptions,
  schemes: Scheme[],
): Outgoing {
  const url = new URL(outgoing.url);
  const headers = new Map(Object.entries(outgoing.headers));
  const typed = new URLSearchParams(given[CREDENTIALS_HEADER]);
  for (const scheme of schemes) {
    const [value, password = ''] = valueNames(scheme).map((name) => typed.get(name) ?? '');
    if (!value) continue;
    if (scheme.kind === 'query') url.searchParams.set(scheme.name, value);
    else if (scheme.kind === 'header') headers.set(scheme.name.toLowerCase(), value);
    else if (scheme.kind === 'bearer') headers.set('authorization', `Bearer ${value}`);
    else
      headers.set(
        'authorization',
        `Basic ${Buffer.from(`${value}:${password}`).toString('base64')}`,
      );
  }
  for (const [name, value] of headers) {
    if (/[^\t\x20-\x7e]/.test(value))
      throw new RefusedCall(400, `The value for ${name} has a character that no header can carry.`);
  }
  // These come last: a gateway may have vouched for them, and a user must not write over that.
  for (const name of forwardHeaders.map((header) => header.toLowerCase()))
    if (given[name] !== undefined) headers.set(name, given[name]);
  const cookies = (given.cookie ?? '').split(/;\s*/).filter((one) => isNamed(one, forwardCookies));
  if (cookies.length > 0) headers.set('cookie', cookies.join('; '));
  return { ...outgoing, url, headers: Object.fromEntries(headers) };
}

/** They were set for the service's host and paths, and are kept under the app's. */
export function cookiesToSet(headers: Headers, { forwardCookies = [] }: SourceOptions): string[] {
  return headers
    .getSetCookie()
    .filter((cookie) => isNamed(cookie, forwardCookies))
    .map((cookie) => `${cookie.replace(/;\s*(domain|path)\s*=[^;]*/gi, '')}; Path=/`);
}

function isNamed(cookie: string, names: string[]): boolean {
  return names.some((name) => cookie.startsWith(`${name}=`));
}
