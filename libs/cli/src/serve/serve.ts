import { requirePackages } from '../database/packages.js';
import type { Reading } from '../import/formats.js';
import { exitOnSignals, requireFreePort } from '../local-server.js';
import { DATABASE_PACKAGES, REST_PACKAGES, SERVER_PACKAGES } from '../own-package.js';
import { fileBacking } from './file-backing.js';
import { replaceGenerators } from './generators.js';
import { Workspace } from './workspace.js';

export interface ServeOptions extends Reading {
  port: number;
  db?: string;
  simple?: boolean;
  rest?: boolean;
}

export async function serve(
  inputs: string[],
  { port, db, simple = false, rest = false, ...reading }: ServeOptions,
): Promise<void> {
  requirePackages('serve', [
    ...DATABASE_PACKAGES,
    ...SERVER_PACKAGES,
    ...(rest ? REST_PACKAGES : []),
  ]);
  await requireFreePort(port);
  const backing = await fileBacking(inputs, db, reading);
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
  });
  const addresses = [
    `Admin panel:       ${url}/admin`,
    `API and explorer:  ${url}/graphql`,
    ...(docs ? [`REST routes:       ${url}/${docs}`] : []),
  ];
  console.log([...summary, '', ...addresses, '', 'Press Ctrl+C to stop.'].join('\n'));
}
