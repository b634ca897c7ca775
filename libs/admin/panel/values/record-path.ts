// A record's id in the address of its page.
import type { Identifier } from '../../src/data-provider/methods.js';

/** The router reads `%2F` as a slash however it is encoded, stops at a line break, and has its own use for the others. */
const MISREAD = /[%\p{Cc}\p{Zl}\p{Zp}]|^~|^(create|\.{0,2})$/iu;

export function recordPath(
  resource: string,
  id: Identifier,
  page: 'show' | 'edit' = 'show',
): string {
  const encoded = encodeURIComponent(id);
  const segment = MISREAD.test(String(id))
    ? `~${encoded.replaceAll('~', '%7E').replaceAll('%', '~')}`
    : encoded;
  return `/${resource}/${segment}${page === 'show' ? '/show' : ''}`;
}

/** From the parameter as the router gives it. */
export function idInPath(parameter: string): string {
  if (!parameter.startsWith('~')) return parameter;
  try {
    return decodeURIComponent(parameter.slice(1).replaceAll('~', '%'));
  } catch {
    return parameter;
  }
}
