import { InputError } from '../../../../input/src/input-error.js';
import type { OpenApiSource } from '../../source-options.js';
import { readDescription, webUrl } from '../read-description.js';
import type { Report } from '../report.js';
import type { Service } from '../service.js';
import { findCandidates } from './conventions.js';
import { httpRequest } from './http-request.js';
import { objectIn, References } from './references.js';
import { routesOf } from './routes.js';
import { schemesOf } from './schemes.js';
import { serverUrl } from './server-url.js';

export async function openApiService(source: OpenApiSource, report: Report): Promise<Service> {
  const file = await readDescription(source.openapi, source, report);
  const document = objectIn(file.value);
  if (!/^[23](\.|$)/.test(String(document.openapi ?? document.swagger)))
    throw new InputError(
      `${file.path} is no OpenAPI document: it has neither "openapi: 3.x" nor "swagger: 2.0".`,
    );
  const origin = webUrl(source.openapi);
  const url = source.url ? new URL(source.url) : serverUrl(document, file.path, origin);
  const references = new References(file, !origin, report);
  const schemes = schemesOf(document, references);
  const supplied = [
    'authorization',
    ...(source.forwardHeaders ?? []),
    ...schemes.flatMap((scheme) => (scheme.kind === 'header' ? scheme.name : [])),
    String(objectIn(source.credentials).header),
  ].map((name) => name.toLowerCase());
  const routes = routesOf({ document, references, supplied, hasOwnUrl: source.url !== undefined });
  return {
    url,
    operations: routes,
    own: [],
    candidates: findCandidates(routes),
    schemes,
    requestFor: (call, allowed) => httpRequest(url, routes, call, allowed),
  };
}
