import { setTimeout } from 'node:timers/promises';
import type { Model, Schema } from '../../../schema/src/model.js';
import { RequestError } from '../query/request-error.js';
import { SetupError } from '../query/setup-error.js';
import type { Backend, BackendOptions, Reads } from './backend.js';
import { catalogOf } from './catalog.js';
import { adapterOf, type Client } from './client.js';
import { hasExtensions, isDirect, unextended } from './extensions.js';
import { hearPoolErrors } from './pool-errors.js';
import { PrismaBackend } from './prisma/prisma-backend.js';
import { checkDerived } from './sql/check-derived.js';
import { SqlBackend } from './sql/sql-backend.js';
import { DIALECTS, targetOf } from './sql/target.js';

/** With `followsWrite`, relations are not read from a replica. */
export function openBackend(
  schema: Schema,
  options: BackendOptions,
  client: unknown,
  followsWrite: boolean,
  isAbandoned?: () => boolean,
): Backend {
  if (typeof client === 'object' && client !== null) {
    hearPoolErrors(client);
    const connection = { schema, options, followsWrite, origin: client, isAbandoned };
    return whyNotCompiled(schema, options.reads, client) === undefined
      ? new SqlBackend(client, connection)
      : new PrismaBackend(client, connection);
  }
  const key = schema.contextKey;
  throw new RequestError(
    'INTERNAL_SERVER_ERROR',
    `The GraphQL context has no "${key}". Import PrismaGraphQLModule.forRoot({ prisma }), or ` +
      `pass context: { ${key} } to GraphQLModule.forRoot().`,
  );
}

/** Those whose handling of values the compiler was checked against. */
const KNOWN_ADAPTERS = ['pg', 'libsql', 'better-sqlite3', 'mariadb'].map(
  (name) => `@prisma/adapter-${name}`,
);

function whyNotCompiled({ provider }: Schema, reads: Reads, client: Client): string | undefined {
  if (reads === 'prisma') return "reads is 'prisma'";
  if (!DIALECTS.has(provider)) return `there is no compiler for ${provider}`;
  if (reads === 'sql') return undefined;
  if (hasExtensions(client))
    return "the client has an extension, which could change the rows. If it does not, set reads: 'sql'";
  const { name } = adapterOf(client);
  if (KNOWN_ADAPTERS.includes(name!)) return undefined;
  return name === undefined
    ? "the client is not one of Prisma's own"
    : `the compiler is not tested with ${name}. To use it there, set reads: 'sql'`;
}

/** A start does not wait longer than this for the database to describe itself. */
const SURVEY_MS = 2000;

async function inTime(work: Promise<void>): Promise<void> {
  const timer = new AbortController();
  const late = setTimeout(SURVEY_MS, undefined, { signal: timer.signal }).catch(() => undefined);
  await Promise.race([work, late]).finally(() => timer.abort());
}

/** Looks at the database as the app starts, and says how it will be read. No `client` is one for each request. */
export async function survey(
  schema: Schema,
  options: BackendOptions,
  client: Client | undefined,
): Promise<string> {
  const { reads, advise } = options;
  if (reads === 'sql' && !DIALECTS.has(schema.provider)) {
    throw new SetupError(
      `reads is 'sql', but there is no compiler for ${schema.provider}. Leave the option out.`,
    );
  }
  if (!client && reads === 'auto' && DIALECTS.has(schema.provider))
    return "Reads are compiled to SQL where a request's client has no extension or proxy, and otherwise use Prisma's model calls.";

  if (client && KNOWN_ADAPTERS.includes(adapterOf(client).name!)) {
    const catalog = catalogOf(client, schema);
    await inTime(catalog.refresh(unextended(client)));
    if (catalog.timeZone) advise(timeZoneAdvice(catalog.timeZone));
  }
  const isWrapped = (model: Model): boolean => !model.embedded && !isDirect(client!, model);
  const reason =
    whyNotCompiled(schema, reads, client ?? {}) ??
    (reads === 'auto' && [...schema.models.values()].some(isWrapped)
      ? "a proxy or a replaced method could change the rows. If it does not, set reads: 'sql'"
      : undefined);
  const deriving = [...schema.models.values()].filter(({ derived }) => derived.length > 0);
  if (reason && deriving[0]) {
    const [{ name, derived }] = deriving;
    throw new SetupError(
      `${name}.${derived[0]!.name} is a derived field, and needs compiled reads. There are none, since ${reason}.`,
    );
  }
  for (const model of client ? deriving : [])
    await inTime(checkDerived(unextended(client!), targetOf(client!, schema, options)!, model));
  if (reason) return `Reads use Prisma's model calls, since ${reason}.`;
  return `Reads are compiled to SQL, since ${reads === 'sql' ? "reads is 'sql'" : 'nothing stands between the client and the tables'}.`;
}

function timeZoneAdvice(zone: string): string {
  return (
    `The database session's time zone is ${zone}. Prisma's adapter takes it to be UTC, so timestamptz and ` +
    "timetz values are shifted. Give the adapter options: '-c TimeZone=UTC', or run " +
    "ALTER ROLE CURRENT_USER SET TimeZone = 'UTC'."
  );
}
