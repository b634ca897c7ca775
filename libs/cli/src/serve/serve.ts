import { InputError } from '../../../input/src/input-error.js';
import { requirePackages } from '../database/packages.js';
import type { Reading } from '../import/formats.js';
import { findDatabase, schemeOf, type Address } from '../introspect/address.js';
import { exitOnSignals, requireFreePort } from '../local-server.js';
import {
  ADAPTER_PACKAGES,
  CLIENT_PACKAGES,
  DATABASE_PACKAGES,
  REST_PACKAGES,
  SERVER_PACKAGES,
} from '../own-package.js';
import { databaseBacking } from './database-backing.js';
import { fileBacking } from './file-backing.js';
import { replaceGenerators } from './generators.js';
import { LOCAL_PAGES } from './origins.js';
import { Workspace } from './workspace.js';

export interface ServeOptions extends Reading {
  port: number;
  db?: string;
  write?: boolean;
  allowOrigin?: string[];
  simple?: boolean;
  rest?: boolean;
}

export async function serve(
  inputs: string[],
  {
    port,
    db,
    write = false,
    allowOrigin = [],
    simple = false,
    rest = false,
    ...reading
  }: ServeOptions,
): Promise<void> {
  const address = findDatabase(inputs, reading);
  refuseMisplacedFlags(address, db, write);
  requirePackages('serve', [
    ...(address ? [...CLIENT_PACKAGES, ADAPTER_PACKAGES[address.provider]] : DATABASE_PACKAGES),
    ...SERVER_PACKAGES,
    ...(rest ? REST_PACKAGES : []),
  ]);
  await requireFreePort(port);
  const backing = await (address
    ? databaseBacking(address, write)
    : fileBacking(inputs, db, reading));
  replaceGenerators(backing.files, [...(simple ? ['simple'] : []), ...(rest ? ['rest'] : [])]);

  exitOnSignals();
  const workspace = new Workspace();
  // It runs in another process while the database is opened, and is waited for below.
  const generating = workspace.generate(backing.files);
  generating.catch(() => undefined);
  const { startServer } = await import('./start-server.js');
  const { adapter, uploads, summary } = await backing.open(workspace.folder, generating);
  await generating;

  const { url, docs } = await startServer({
    folder: workspace.folder,
    title: backing.title,
    adapter,
    uploads,
    port,
    simple,
    // Files are for trying a front end on. A database's rows are for no page that was not named.
    origins: address ? allowOrigin : [LOCAL_PAGES, ...allowOrigin],
  });
  const addresses = [
    `Admin panel:       ${url}/admin`,
    `API and explorer:  ${url}/graphql`,
    ...(docs ? [`REST routes:       ${url}/${docs}`] : []),
  ];
  console.log([...summary, '', ...addresses, '', 'Press Ctrl+C to stop.'].join('\n'));
}

function refuseMisplacedFlags(
  address: Address | undefined,
  db: string | undefined,
  write: boolean,
): void {
  if (address && db !== undefined)
    throw new InputError(
      `--db keeps the rows of files, and ${address.label} is a database already. Leave it out.`,
    );
  if (!address && write)
    throw new InputError(
      '--write is for a database. The rows of files can be changed without it, and --db keeps the changes.',
    );
  if (db !== undefined && schemeOf(db))
    throw new InputError(
      '--db takes the path of a SQLite file. To serve a database, name it alone: serve <url>.',
    );
}
