// The commands that keep a SQLite file. Each is run on `file` in a folder, and gives a client of its rows.
import { join } from 'node:path';
import { mustRun, ROOT, schemaFor, writeFiles } from '../../support/prisma-cli.js';
import { compile, startApp, startProcess } from './apps.js';

const BIN = join(ROOT, 'bin/prisma-nestjs.js');

export function serve(resources, folder, file, source, text) {
  if (text) writeFiles(folder, { [source]: text });
  const args = [BIN, 'serve', source, '--port', '0', '--db', file];
  return startProcess(resources, args, { cwd: folder });
}

export async function sync(resources, folder, file, models) {
  writeFiles(folder, {
    'schema.prisma': schemaFor(models),
    'fixture.ts': `import { PrismaClient } from './client/client.js';
export { resolvers } from './nestjs/index.js';
export const fixture = { PrismaClient, provider: 'sqlite' };`,
  });
  const args = [BIN, 'sync', '--schema', 'schema.prisma', '--db', file];
  await mustRun(process.execPath, args, { cwd: folder });
  return startApp(resources, {
    code: await compile(folder),
    database: `file:${join(folder, file)}`,
  });
}

export function sqliteFiles({ input, requests }) {
  const forPostgres = schemaFor(input('rows.prisma'), { provider: 'postgresql' });
  return [
    {
      file: 'serve-data.db',
      requests: requests.data,
      open: (...place) => serve(...place, 'data.json', input('data.json')),
    },
    {
      file: 'serve-schema.db',
      requests: requests.rows,
      open: (...place) => serve(...place, 'schema.prisma', forPostgres),
    },
    {
      file: 'sync.db',
      requests: requests.rows,
      open: (...place) => sync(...place, input('rows.prisma')),
    },
  ];
}
