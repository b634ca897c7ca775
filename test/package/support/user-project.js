import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { afterAll, beforeAll } from '@jest/globals';
import { graphqlClient } from '../../support/client.js';
import { tablesFor } from '../../support/ddl.js';
import { ROOT, writeFiles } from '../../support/prisma-cli.js';
import { startServer } from '../../support/server-process.js';
import { cloneInstallation } from './installation.js';
import { projectFiles } from './project-files.js';
import { shellIn } from './shell.js';
import { useTemporaryFolders } from './temporary-folder.js';

async function createDatabase(folder, schema) {
  const seed = readFileSync(join(ROOT, 'test/package/app/seed.sql'), 'utf8');
  const connection = await new PrismaLibSql({ url: `file:${join(folder, 'app.db')}` }).connect();
  await connection.executeScript((await tablesFor(schema)) + seed);
  await connection.dispose();
}

/** Generates, builds and serves one kind of project, for the length of a describe block. */
export function useProject(installation, kind) {
  const project = {};
  let server;
  afterAll(() => server?.stop());
  const newFolder = useTemporaryFolders();

  beforeAll(async () => {
    const folder = newFolder();
    cloneInstallation(installation.folder, folder);
    const files = projectFiles(folder, kind);
    writeFiles(folder, files);
    await createDatabase(folder, files['prisma/schema.prisma']);

    const shell = shellIn(folder);
    await shell.mustRun('npm', 'run', 'generate');
    const build = await shell.run('npm', 'run', '--silent', 'build');
    server = await startServer(process.execPath, ['dist/main.js'], { cwd: folder }).catch(
      (cause) => {
        throw new Error(`${cause.message}\nThe build printed:\n${build.output}`);
      },
    );
    Object.assign(project, { folder, shell, build, server, api: graphqlClient(server.url) });
  }, 300_000);
  return project;
}
