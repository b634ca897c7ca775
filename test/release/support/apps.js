// Each app is a process, since Nest has one registry of GraphQL types in each.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { graphqlClient } from '../../support/client.js';
import { tablesFor } from '../../support/ddl.js';
import { generateFixture } from '../../support/fixture.js';
import { ROOT } from '../../support/prisma-cli.js';
import { typeCheck } from '../../support/project.js';
import { startServer } from '../../support/server-process.js';
import { createDatabase } from '../../support/servers.js';

/** Compiles a folder's fixture.ts, and gives the path of the result. */
export async function compile(folder) {
  const errors = await typeCheck(folder, ['fixture.ts'], { outDir: 'dist', rootDir: '.' });
  if (errors) throw new Error(errors);
  return join(folder, 'dist/fixture.js');
}

export async function generateCode(folder, models, provider, extras) {
  await generateFixture(folder, models, {
    provider,
    options: `extras = ${JSON.stringify(extras)}`,
  });
  return compile(folder);
}

/** The `code` and `database` of an app for these models, with empty tables. */
export async function newProject(resources, models, provider, extras) {
  const folder = resources.folder();
  const code = await generateCode(folder, models, provider, extras);
  const { url, script, drop } = await createDatabase(provider);
  resources.defer(drop);
  await script(await tablesFor(readFileSync(join(folder, 'schema.prisma'), 'utf8')));
  return { code, database: url };
}

export async function startProcess(resources, args, options = {}) {
  const { url, stop } = await startServer(process.execPath, args, options);
  resources.defer(stop);
  return { url, stop, ...graphqlClient(url) };
}

/** The settings are those of server.js. */
export function startApp(resources, settings) {
  return startProcess(resources, [
    join(ROOT, 'test/release/support/server.js'),
    JSON.stringify(settings),
  ]);
}
