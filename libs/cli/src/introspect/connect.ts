// Opens a database of any dialect, and puts what goes wrong into words that hold no password.
import { InputError } from '../../../input/src/input-error.js';
import type { Provider } from '../draft/draft.js';
import { withoutPasswords } from '../passwords.js';
import type { Address } from './address.js';
import type { Database, Dialect } from './dialects/dialect.js';

/** Each is loaded when it is needed, with its driver. */
const DIALECTS: Record<Provider, () => Promise<{ dialect: Dialect }>> = {
  sqlite: () => import('./dialects/sqlite.js'),
  postgresql: () => import('./dialects/postgresql.js'),
  mysql: () => import('./dialects/mysql.js'),
};

/** By the codes and messages of the drivers and the adapters. The first that fits holds. */
const CAUSES: [sign: RegExp, cause: string][] = [
  [
    /DatabaseNotReachable|ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|connect ENOENT/,
    'no server answers there. Check the host and the port, and that the database is running.',
  ],
  [
    /SocketTimeout|ETIMEDOUT|connection timeout|timeout expired/i,
    'it did not answer in time. Check the host, the port and any firewall, or whether another program has it locked.',
  ],
  [
    /AuthenticationFailed|ER_ACCESS_DENIED|client password must be/,
    'the user or the password is wrong, or missing.',
  ],
  [/DatabaseDoesNotExist|ER_BAD_DB_ERROR/, 'the server has no database of that name.'],
  [/ER_DBACCESS_DENIED/, 'there is no database of that name that this user may open.'],
];

interface Fault {
  message?: string;
  code?: string;
  cause?: { kind?: string; originalMessage?: string; reason?: string };
}

export async function connect(address: Address): Promise<Database> {
  const explain = (error: unknown): never => {
    throw explained(error, address);
  };
  const { dialect } = await DIALECTS[address.provider]();
  const database = await Promise.resolve(address).then(dialect).catch(explain);
  return {
    quote: database.quote,
    adapter: (access) => database.adapter(access).catch(explain),
    tables: (query, notes) => database.tables(query, notes).catch(explain),
  };
}

function explained(error: unknown, { label, location }: Address): InputError {
  if (error instanceof InputError) return error;
  const { message, code, cause } = error as Fault;
  const signs = [cause?.kind, code, message].join(' ');
  const reason =
    CAUSES.find(([sign]) => sign.test(signs))?.[1] ??
    (cause?.originalMessage ?? cause?.reason ?? (message || signs)).replace(/\p{Cc}/gu, ' ');
  return new InputError(`Cannot read ${label}: ${withoutPasswords(reason, [location])}`);
}
