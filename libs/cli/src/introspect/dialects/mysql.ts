import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PrismaMariaDb } from '@prisma/adapter-mariadb';
import type { ConnectionConfig, createConnection } from 'mariadb';
import { InputError } from '../../../../input/src/input-error.js';
import { packageFolder } from '../../database/packages.js';
import { CONNECT_MS, type Dialect } from './dialect.js';
import { mysqlTables } from './mysql-tables.js';

/** What each spelling in a URL asks of TLS: none, any certificate, or one that is verified. */
const TLS: [spelling: RegExp, wish: 'off' | 'any' | 'verified'][] = [
  [/^(ssl=false|ssl-?mode=disabled?)$/i, 'off'],
  [/^(sslaccept=accept_invalid_certs|ssl-?mode=required?)$/i, 'any'],
  [/^(ssl=true|sslaccept=strict|sslcert=.+|ssl-?mode=verify.(ca|identity|full))$/i, 'verified'],
];

export const dialect: Dialect = ({ location, label }) => {
  const config = configOf(new URL(location));
  if (!config.database)
    throw new InputError(`${label} names no database. End the URL with one, as in /shop.`);
  return {
    quote: '`',
    tables: mysqlTables,

    async adapter(access) {
      const initSql = [
        // Prisma's adapter takes every time to be in UTC.
        "SET time_zone = '+00:00'",
        ...(access === 'write' ? [] : ['SET SESSION TRANSACTION READ ONLY']),
      ];
      // A pool would try again for many seconds, and then say only that it had timed out.
      await (await driver().createConnection({ ...config, initSql })).end();
      // A reset would undo `initSql`.
      const pool = { ...config, initSql, resetAfterUse: false, minimumIdle: 1 };
      return new PrismaMariaDb(pool as ConstructorParameters<typeof PrismaMariaDb>[0]);
    },
  };
};

/** The adapter's own, which the user need not have installed beside it. */
function driver(): { createConnection: typeof createConnection } {
  const manifest = join(realpathSync(packageFolder('@prisma/adapter-mariadb')!), 'package.json');
  return createRequire(manifest)('mariadb') as ReturnType<typeof driver>;
}

function configOf(url: URL): ConnectionConfig {
  const { hostname, port, username, password, pathname, searchParams: given } = url;
  const host = hostname.replace(/^\[|\]$/g, '') || 'localhost';
  return {
    host,
    port: Number(port || 3306),
    socketPath: given.get('socket') ?? given.get('socketPath') ?? undefined,
    user: given.get('user') ?? decodeURIComponent(username),
    password: given.get('password') ?? decodeURIComponent(password),
    database: decodeURIComponent(pathname.slice(1)),
    connectTimeout: CONNECT_MS,
    ssl: tlsOf(given),
    // MySQL 8 needs this without TLS. Across a network, whoever sends the key can read the password.
    allowPublicKeyRetrieval:
      given.get('allowPublicKeyRetrieval') === 'true' ||
      ['localhost', '127.0.0.1', '::1'].includes(host),
  };
}

/** A wish for TLS that is not understood must not end in a connection without it. */
function tlsOf(given: URLSearchParams): ConnectionConfig['ssl'] {
  const wishes = [...given]
    .filter(([name]) => /ssl|tls/i.test(name))
    .map(([name, value]) => {
      const wish = TLS.find(([spelling]) => spelling.test(`${name}=${value}`))?.[1];
      if (wish) return wish;
      throw new InputError(
        `The URL's ${name} is not understood. For TLS, write ssl=true, sslcert=<the authority's file> or sslaccept=accept_invalid_certs.`,
      );
    });
  if (wishes.every((wish) => wish === 'off')) return undefined;
  const authority = given.get('sslcert');
  return {
    ca: authority ? readFileSync(authority) : undefined,
    rejectUnauthorized: wishes.includes('verified'),
  };
}
