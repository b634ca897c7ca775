import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { allSamples } from './support/samples.js';
import { sqliteFiles, sync } from './support/sqlite-files.js';
import { useResources } from './support/use-resources.js';

describe.each(await allSamples())('$name', (sample) => {
  const resources = useResources();
  function folderWith(file) {
    const folder = resources.folder();
    cpSync(sample.path('recorded', file), join(folder, file));
    return folder;
  }

  test.each(sqliteFiles(sample))(
    '$file is served with its rows',
    async ({ file, requests, open }) => {
      const api = await open(resources, folderWith(file), file);
      expect(await api.data(requests.read)).toEqual(requests.answer);
    },
  );

  test('sync.db keeps its rows when sync adds a column', async () => {
    // A required column has SQLite copy the table.
    const models = sample
      .input('rows.prisma')
      .replace('model Measurement {', '$&\n  added Int @default(5)');
    const api = await sync(resources, folderWith('sync.db'), 'sync.db', models);
    const { read, answer } = sample.requests.rows;
    expect(await api.data(read)).toEqual(answer);
    expect(await api.data('{ readings(take: 1) { added } }')).toEqual({ readings: [{ added: 5 }] });
  });
});
