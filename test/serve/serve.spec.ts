import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { useCli } from '../support/cli.js';
import { GRAPHQL, OPENAPI, TABLES, TYPESCRIPT } from '../support/import-samples.js';
import { useBrowser } from '../support/panel.js';
import { writeFiles } from '../support/prisma-cli.js';

const project = useCli();
const open = useBrowser();
const SLOW = 180_000;

const DATA = `{
  "notes": [
    { "id": 1, "zip": "007", "big": 9007199254740993, "long": 0.12345678901234567890, "any": 5, "Größe x": 1.5, "at": "2024-01-02T03:04:05.678+02:00", "ok": true, "user_id": "2" },
    { "id": 2, "zip": "it's \\"q\\"", "big": -1, "long": 1, "any": "5", "tags": [{ "n": 12345678901234567890 }], "ok": false, "user_id": 2.0 },
    { "any": true, "zip": "", "ok": true }
  ],
  "users": [{ "id": 2, "constructor": "c", "__proto__": "p", "mass": 5.97e24 }],
  "drafts": []
}`;

test(
  'files of every format are served together, with their values and rules',
  async () => {
    const files = {
      'data.json': DATA,
      'api.yaml': OPENAPI,
      'choir.graphql': GRAPHQL,
      'harbour.ts': TYPESCRIPT,
      ...TABLES,
    };
    const { serve, folder } = project(files);
    const server = await serve(...Object.keys(files));
    expect(server.output()).toMatch(/Loaded 4 rows\.\nChanges are temporary/);

    const absent = { big: null, long: null, grosseX: null, at: null, tags: null, user: null };
    const user = { constructor: 'c', proto: 'p', mass: 5.97e24 };
    expect(
      (
        await server.data(
          '{ notes { id zip big long any grosseX at ok tags user { constructor proto mass } } }',
        )
      ).notes,
    ).toEqual([
      {
        ...absent,
        id: 1,
        zip: '007',
        big: '9007199254740993',
        long: '0.12345678901234567890',
        any: 5,
        grosseX: 1.5,
        at: '2024-01-02T01:04:05.678Z',
        ok: true,
        user,
      },
      {
        ...absent,
        id: 2,
        zip: 'it\'s "q"',
        big: '-1',
        long: '1',
        any: '5',
        tags: [{ n: '12345678901234567890' }],
        ok: false,
        user,
      },
      { ...absent, id: 3, zip: '', any: true, ok: true },
    ]);
    expect(
      await server.data(
        '{ countNote(where: { at: { equals: "2024-01-02T01:04:05.678Z" } }) countDraft countBoat countVisit }',
      ),
    ).toEqual({
      countNote: 1,
      countDraft: 0,
      countBoat: 0,
      countVisit: 0,
    });

    const apple = (variety) =>
      `mutation { createApple(data: { variety: "${variety}", orchard: { create: {} } }) { id grade grams } }`;
    expect(await server.data(apple('Cox'))).toEqual({
      createApple: { id: 1, grade: 'half_ripe', grams: 150 },
    });
    expect((await server.error(apple('no no'))).validation[0].rule).toBe('pattern');
    await server.data(
      'mutation { createSinger(data: { name: "A", songs: { create: {} }, locker: { create: {} } }) { id } }',
    );
    expect(readFileSync(join(folder, 'data.json'), 'utf8')).toBe(DATA);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());

    const { page } = await open(server.url);
    await page.getByRole('button', { name: /Execute query/ }).click();
    await page.getByLabel('Result Window').getByText('"Query"').waitFor();
    const status = await new Promise((resolve) =>
      get(server.url, { headers: { host: 'other.invalid' } }, (response) =>
        resolve(response.resume().statusCode),
      ),
    );
    expect(status).toBe(403);
  },
  SLOW,
);

test(
  '--simple speaks that grammar, and the panel still works',
  async () => {
    const server = await project({ 'data.json': DATA }).serve('data.json', '--simple');
    expect(
      await server.data('{ allNotes(filter: { user_id: 2 }) { id } _allNotesMeta { count } }'),
    ).toEqual({
      allNotes: [{ id: 1 }, { id: 2 }],
      _allNotesMeta: { count: 3 },
    });
    await (await open(server.url.replace('graphql', 'admin#/Note'))).shows('ID', ['1', '2', '3']);
  },
  SLOW,
);

test(
  '--db keeps the data, follows a schema that grows, and refuses one that would lose any',
  async () => {
    const schema = (more) => `datasource db {
  provider = "postgresql"
  url      = env("NOT_USED")
}
generator api {
  provider     = "prisma-nestjs"
  hiddenFields = ["secret"]
}
model Cat {
  id     String   @id @default(dbgenerated("gen_random_uuid()")) @db.Uuid
  toys   String[] @default([])
  secret String?
  ${more}
}`;
    const { serve, run, folder } = project({
      'cats.prisma': schema('name String @db.VarChar(9) /// @NestJS.field("called")'),
    });
    const args = ['cats.prisma', '--db', 'my cats.db'];
    const first = await serve(...args);
    expect(first.output()).toContain('Changes are kept in my cats.db.');
    await first.data('mutation { createCat(data: { called: "Tib" }) { id } }');
    expect((await first.error('{ cats { secret } }')).message).toContain('Cannot query field');
    expect((await run('serve', ...args, '--port', new URL(first.url).port)).output).toContain(
      'is in use',
    );
    await first.stop();

    const stored = readFileSync(join(folder, 'my cats.db'));
    writeFiles(folder, { 'cats.prisma': schema('') });
    expect(await run('serve', ...args, '--port', '0')).toMatchObject({
      code: 2,
      output: expect.stringContaining('drop the column `name`'),
    });
    writeFiles(folder, { 'cats.prisma': schema('age Years') });
    expect(await run('serve', ...args, '--port', '0')).toMatchObject({
      code: 2,
      output: expect.stringContaining('cats.prisma:13'),
    });
    expect(readFileSync(join(folder, 'my cats.db')).equals(stored)).toBe(true);

    writeFiles(folder, { 'cats.prisma': schema('name String @unique\nage Int @default(1)') });
    expect(await (await serve(...args)).data('{ cats { name age } }')).toEqual({
      cats: [{ name: 'Tib', age: 1 }],
    });
    expect(readdirSync(folder).sort()).toEqual(['cats.prisma', 'my cats.db']);
  },
  SLOW,
);
