import type { ModulesContainer } from '@nestjs/core';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { NestEndpoint } from './nest-endpoint.js';

/** A GraphQL endpoint that has started, for the modules that build on one. */
export interface ServedApi {
  endpoint: NestEndpoint;
  /** What its driver was given: `schema`, `path`, `context` and the rest. */
  options: PlainObject;
}

const byApp = new WeakMap<ModulesContainer, ServedApi[]>();

export function servedApis(app: ModulesContainer): ServedApi[] {
  if (!byApp.has(app)) byApp.set(app, []);
  return byApp.get(app)!;
}
