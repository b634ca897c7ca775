import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { openDatabase } from './database.js';
import { generateFixture } from './fixture.js';
import { removeFolder, scratchFolder } from './project.js';
import { sharedPath } from './shared.js';

/** The Chinook music store in PostgreSQL, with its generated classes as `generated`. */
export function useChinook(options = '') {
  const folder = scratchFolder();
  const chinook = {};
  beforeAll(async () => {
    const read = (name) => readFileSync(sharedPath('chinook', name), 'utf8');
    await generateFixture(folder, read('models.prisma'), {
      provider: 'postgresql',
      tables: '',
      options,
    });
    const generated = await import(join(folder, 'fixture.ts'));
    // The script's first part makes a database of a fixed name, and connects to it.
    const tables = read('Chinook_PostgreSql.sql').split('\\c chinook;')[1];
    Object.assign(chinook, { generated }, await openDatabase({ ...generated.fixture, tables }));
  });
  afterAll(async () => {
    await chinook.close?.();
    removeFolder(folder);
  });
  return chinook;
}
