import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { openDatabase } from './database.js';
import { generateFixture } from './fixture.js';
import { removeFolder, scratchFolder } from './project.js';
import { sharedPath } from './shared.js';

const read = (name) => readFileSync(sharedPath('chinook', name), 'utf8');

/** The script's first part makes a database of a fixed name, and connects to it. */
export const chinookTables = () => read('Chinook_PostgreSql.sql').split('\\c chinook;')[1];

/** The Chinook music store in PostgreSQL, with its generated classes as `generated`. */
export function useChinook(options = '') {
  const folder = scratchFolder();
  const chinook = {};
  beforeAll(async () => {
    await generateFixture(folder, read('models.prisma'), {
      provider: 'postgresql',
      tables: '',
      options,
    });
    const generated = await import(join(folder, 'fixture.ts'));
    const tables = chinookTables();
    Object.assign(chinook, { generated }, await openDatabase({ ...generated.fixture, tables }));
  });
  afterAll(async () => {
    await chinook.close?.();
    removeFolder(folder);
  });
  return chinook;
}
