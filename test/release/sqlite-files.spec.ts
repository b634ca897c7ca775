import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { allSamples } from './support/samples.js';
import { serve, sqliteFiles, sync } from './support/sqlite-files.js';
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

describe('a file whose input is now read another way', () => {
  const resources = useResources();

  // 7a7129d made serve.db from data.json, whose names are in Windows-1251, and one post was then added.
  test('keeps its tables and its rows', async () => {
    const folder = resources.folder();
    cpSync(join(import.meta.dirname, 'literal'), folder, { recursive: true });
    const api = await serve(resources, folder, 'serve.db', 'data.json');
    expect(await api.data('{ posts { title on at tagIds } findManyData { tags } }')).toEqual({
      posts: [
        { title: 1984, on: '31/12/2024', at: { $date: 0 }, tagIds: [1] },
        { title: 'Emma', on: '01/02/2024', at: { $date: 1 }, tagIds: [] },
        { title: 'New', on: 'soon', at: 2, tagIds: [7] },
      ],
      findManyData: [{ tags: [{ id: 1 }] }],
    });
  });
});
