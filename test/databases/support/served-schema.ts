import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { useApps } from '../../support/app.js';
import { openDatabase } from '../../support/database.js';
import { generateFixture } from '../../support/fixture.js';
import { removeFolder, scratchFolder } from '../../support/project.js';

/** Generates some models, and makes a database of `tables`, or else of the models themselves. */
export function useSchema(provider, models, tables = undefined) {
  const folder = scratchFolder();
  const start = useApps();
  const db = {};
  beforeAll(async () => {
    await generateFixture(folder, models, {
      provider,
      tables,
      options: 'extras = ["connections", "federation"]',
    });
    const generated = await import(join(folder, 'fixture.ts'));
    Object.assign(db, await openDatabase(generated.fixture), { generated });
    db.serve = (module = {}, more = {}) =>
      start({ module: { prisma: db.prisma, resolvers: generated.resolvers, ...module }, ...more });
  });
  afterAll(async () => {
    await db.close?.();
    removeFolder(folder);
  });
  return db;
}
