// Tells a database from the files that a command may be given in its place.
import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseEnv } from 'node:util';
import { InputError } from '../../../input/src/input-error.js';
import type { Provider } from '../draft/draft.js';
import { flagsOf, type Reading } from '../import/formats.js';

export interface Address {
  provider: Provider;
  /** A file's path, or a server's URL. That may hold a password, and so is never shown. */
  location: string;
  /** For messages. */
  label: string;
  /** For a title. */
  name: string;
}

const SCHEMES = new Map<string, Provider>([
  ['postgres', 'postgresql'],
  ['postgresql', 'postgresql'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);
const WHAT_IS_TAKEN =
  'A database is a SQLite file, or a URL that starts with postgresql://, postgres://, mysql://, mariadb:// or file:.';
const SQLITE_HEADER = Buffer.from('SQLite format 3\0');

/** The database that the inputs name, unless they are files of other kinds. */
export function findDatabase(inputs: string[], reading: Reading = {}): Address | undefined {
  const address = inputs.map(addressOf).find(Boolean);
  if (!address) return undefined;
  if (inputs.length > 1)
    throw new InputError(`${address.label} is a database, which is read alone. Name nothing else.`);
  const [flag] = flagsOf(reading);
  if (flag)
    throw new InputError(`${flag} is for files, and ${address.label} is a database. Leave it out.`);
  return address;
}

/** One letter before the colon is a drive. */
export function schemeOf(text: string): string | undefined {
  return /^([a-z][a-z\d+.:-]+):\/\//i.exec(text)?.[1]!.toLowerCase();
}

function addressOf(input: string): Address | undefined {
  const variable = /^env:(\w+)$/.exec(input)?.[1];
  if (!variable) return located(input);
  const address = located(valueOf(variable));
  if (address) return address;
  throw new InputError(`${variable} does not name a database. ${WHAT_IS_TAKEN}`);
}

function valueOf(variable: string): string {
  const saved = (): NodeJS.Dict<string> =>
    statSync('.env', { throwIfNoEntry: false })?.isFile()
      ? parseEnv(readFileSync('.env', 'utf8').replace(/^\uFEFF/, ''))
      : {};
  const value = process.env[variable] || saved()[variable];
  if (value) return value.trim();
  throw new InputError(`${variable} is not set, in the environment or in a .env file here.`);
}

function located(text: string): Address | undefined {
  if (/^file:/i.test(text)) return sqliteFile(pathIn(text));
  const scheme = schemeOf(text);
  if (scheme) return server(scheme, text);
  // By its name, a file that is missing or empty gets a message about databases.
  const isNamedSo =
    /\.(db|sqlite)3?$/i.test(text) && !statSync(text, { throwIfNoEntry: false })?.size;
  return isNamedSo || hasSqliteHeader(text) ? sqliteFile(text) : undefined;
}

function pathIn(url: string): string {
  const bare = url.replace(/\?.*/s, '');
  try {
    return /^file:\//i.test(bare) ? fileURLToPath(bare) : decodeURIComponent(bare.slice(5));
  } catch {
    throw new InputError('That is no URL of a file. Write file:./data.db, or just the path.');
  }
}

function sqliteFile(path: string): Address {
  if (hasSqliteHeader(path))
    return { provider: 'sqlite', location: path, label: path, name: basename(path) };
  if (!existsSync(path)) throw new InputError(`There is no file ${path}.`);
  throw new InputError(
    statSync(path).size === 0
      ? `${path} is empty, so it has no tables.`
      : `${path} is not a SQLite database, or is encrypted, or may not be read.`,
  );
}

function hasSqliteHeader(path: string): boolean {
  const start = Buffer.alloc(SQLITE_HEADER.length);
  try {
    // What is read from a pipe would be lost to whoever reads it next.
    if (!statSync(path).isFile()) return false;
    const file = openSync(path, 'r');
    readSync(file, start);
    closeSync(file);
  } catch {
    return false;
  }
  return start.equals(SQLITE_HEADER);
}

function server(scheme: string, text: string): Address {
  const provider = SCHEMES.get(scheme);
  if (!provider)
    throw new InputError(
      /^https?$/.test(scheme)
        ? `A ${scheme}:// address is not read. Download the file, and name that.`
        : `A ${scheme}:// URL is not supported. ${WHAT_IS_TAKEN}`,
    );
  // With a socket in its query, a URL may name a user and no host.
  const whole = text.replace(/^([^/]+\/\/[^/]*@)(?=\/)/, '$1localhost');
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  // An @ after the host ends a password whose start has been taken for the host.
  if (!url || (url.pathname + url.search + url.hash).includes('@') || !isEncoded(url))
    throw new InputError(
      `That URL is malformed. Write ${scheme}://user:password@host:port/database, and percent-encode ` +
        'the marks within a part: @ is %40, / is %2F, # is %23, ? is %3F and % is %25.',
    );
  const name = decodeURIComponent(url.pathname.slice(1));
  const label = `${scheme}://${url.host}${url.pathname}`;
  return { provider, location: url.href, label, name: name || label };
}

function isEncoded({ username, password, pathname }: URL): boolean {
  try {
    [username, password, pathname].forEach(decodeURIComponent);
    return true;
  } catch {
    return false;
  }
}
