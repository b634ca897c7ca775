import { userInfo } from 'node:os';
import { PrismaPg } from '@prisma/adapter-pg';
import { InputError } from '../../../../input/src/input-error.js';
import { CONNECT_MS, withQuery, type Dialect } from './dialect.js';
import { postgresqlTables } from './postgresql-tables.js';

/** Prisma's adapter misreads times in any other zone or style. */
const SETTINGS = ['TimeZone=UTC', 'DateStyle=ISO', 'jit=off'];

export const dialect: Dialect = ({ location, label }) => {
  const { searchParams } = new URL(location);
  const schemas = searchParams.getAll('schema').flatMap((names) => names.split(','));
  return {
    quote: '"',
    tables: (query, notes) => postgresqlTables(query, schemas.filter(Boolean), label, notes),

    async adapter(access) {
      const url = new URL(location);
      // As psql does. The driver looks only at $USER, which a container may not have.
      if (!url.username && !searchParams.has('user') && !process.env.PGUSER)
        url.searchParams.set('user', userInfo().username);
      const adapter = (): PrismaPg =>
        new PrismaPg({
          connectionString: url.href,
          connectionTimeoutMillis: CONNECT_MS,
          fallback_application_name: 'prisma-nestjs',
        });
      if (access === 'catalog') return adapter();

      // They go with the login. A SET would stay on a pooler's connection, for its other clients.
      const isRead = access === 'read';
      const settings = [...SETTINGS, ...(isRead ? ['default_transaction_read_only=on'] : [])];
      const given = searchParams.getAll('options').at(-1) ?? process.env.PGOPTIONS ?? '';
      url.searchParams.set('options', [given, ...settings.map((item) => `-c ${item}`)].join(' '));
      const [session] = await withQuery(adapter(), (query) =>
        query<{ zone: string; locked: string }>(
          "SELECT current_setting('TimeZone') AS zone, current_setting('transaction_read_only') AS locked",
        ),
      ).catch((error: Error) => {
        if (/unsupported startup parameter/i.test(error.message)) return [];
        throw error;
      });
      if (session?.zone !== 'UTC' || (isRead && session.locked !== 'on'))
        throw new InputError(
          `${label} does not take the settings that put a connection in UTC${isRead ? ' and make it read-only' : ''}. ` +
            "If it is a pooler, such as PgBouncer, name the database's own address.",
        );
      return adapter();
    },
  };
};
