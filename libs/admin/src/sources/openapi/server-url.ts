import { InputError } from '../../../../input/src/input-error.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { listIn, objectIn, textIn } from './references.js';

const FIX = "Give the service's address as source.url, or with --url.";

/**
 * `origin` is where the document was fetched from. Such a document may change at any start, so it
 * cannot send users' credentials to another host.
 */
export function serverUrl(document: PlainObject, name: string, origin: URL | undefined): URL {
  const written = document.swagger ? [swaggerServer(document, origin)] : servers(document);
  const urls = written
    .filter((text) => URL.canParse(text, origin?.href))
    .map((text) => new URL(text, origin))
    .filter(({ protocol, username }) => /^https?:$/.test(protocol) && !username);
  const [first] = urls;
  if (!first) throw new InputError(`${name} names no server with a full address. ${FIX}`);
  const url = origin ? urls.find((item) => item.origin === origin.origin) : first;
  if (url) return url;
  throw new InputError(`${name} names a server on another host, ${first.href}. ${FIX}`);
}

function servers(document: PlainObject): string[] {
  const written = listIn(document.servers)
    .map(objectIn)
    .map(({ url, variables }) =>
      String(url).replace(/\{([^}]+)\}/g, (whole, name: string) =>
        String(objectIn(objectIn(variables)[name]).default ?? whole),
      ),
    );
  return written.length > 0 ? written.filter((url) => !url.includes('{')) : ['/'];
}

function swaggerServer({ host, basePath, schemes }: PlainObject, origin: URL | undefined): string {
  const path = textIn(basePath) ?? '/';
  if (!host) return path;
  const offered = listIn(schemes).map((scheme) => `${String(scheme)}:`);
  const protocol = [origin?.protocol, 'https:', 'http:'].find(
    (item) => item && (offered.length === 0 || offered.includes(item)),
  );
  return `${protocol}//${String(host)}${path}`;
}
