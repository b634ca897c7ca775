import type { Schema } from '../../../../schema/src/model.js';
import type { BackendOptions } from '../backend.js';
import { catalogOf } from '../catalog.js';
import type { Client } from '../client.js';
import type { Dialect } from './dialects/dialect.js';
import { mysql } from './dialects/mysql.js';
import { postgresql } from './dialects/postgresql.js';
import { sqlite } from './dialects/sqlite.js';
import type { Target } from './statement.js';

export const DIALECTS = new Map(
  [postgresql, sqlite, mysql].map((item): [string, Dialect] => [item.name, item]),
);

/** Nothing, for a database whose SQL we do not write. */
export function targetOf(
  client: Client,
  schema: Schema,
  { likeWildcards, advise }: BackendOptions,
): Target | undefined {
  const dialect = DIALECTS.get(schema.provider);
  return dialect && { dialect, catalog: catalogOf(client, schema), likeWildcards, advise };
}
