/** @optimized */
// `serve` and `import` on other people's databases, with no other file.
import { readdirSync } from 'node:fs';
import { afterAll, describe, expect, test } from '@jest/globals';
import { readSchema } from '../schema-check/find-schemas.js';
import { chinookTables } from '../support/chinook.js';
import { useCli } from '../support/cli.js';
import { tablesFor } from '../support/ddl.js';
import { useBrowser } from '../support/panel.js';
import { createDatabase } from '../support/servers.js';
import { sharedPath } from '../support/shared.js';
import { importStored, useStored } from '../support/stored.js';

const project = useCli();
const open = useBrowser();

describe('Chinook', () => {
  const db = useStored('postgresql', chinookTables());

  test('answers a query of three levels, and has a panel with no way to write', async () => {
    const { serve, folder } = project({ '.env': `DATABASE_URL=${db.url}\n` });
    const server = await serve('env:DATABASE_URL');
    expect(server.output()).toMatch(
      /^Serving 11 models from postgresql:\/\/[^@]+\.\nIt is read-only/,
    );
    expect(
      await server.data(`{
        artists(where: { name: { equals: "AC/DC" } }) {
          albums { title tracks(take: 1) { name unitPrice genre { name } } }
        }
      }`),
    ).toEqual({
      artists: [
        {
          albums: [
            ['For Those About To Rock We Salute You', 'For Those About To Rock (We Salute You)'],
            ['Let There Be Rock', 'Go Down'],
          ].map(([title, name]) => ({
            title,
            tracks: [{ name, unitPrice: '0.99', genre: { name: 'Rock' } }],
          })),
        },
      ],
    });

    const admin = server.url.replace('graphql', 'admin');
    const panel = await open(`${admin}#/Track`);
    const writes = () =>
      panel.page
        .locator('a, button')
        .filter({ hasText: /^(Create|New|Edit|Delete|Import|Clone|Save)\b/i });
    await panel.shows('Album', ['For Those About To Rock We Salute You'], 25);
    await panel.see('1-25 of 3503');
    await panel.picture('chinook-served');
    expect(await writes().allInnerTexts()).toEqual([]);
    await panel.page.goto(`${admin}#/Playlist/18/show`);
    await panel.shows('Track', ["Now's The Time"]);
    expect(await writes().allInnerTexts()).toEqual([]);
    expect(readdirSync(folder)).toEqual(['.env']);
  });
});

/** Each table's columns with their types, and the foreign keys. Defaults and indexes have several spellings. */
function outline(ddl) {
  const tables = [...ddl.matchAll(/^CREATE TABLE (".+") \(\n([^]*?)\n\);/gm)].flatMap(
    ([, table, body]) =>
      [...body.matchAll(/^ +(".+?)(?: DEFAULT .*?)?,?$/gm)].map(
        ([, column]) => `${table} ${column}`,
      ),
  );
  return [...tables, ...ddl.match(/FOREIGN KEY .*[^,;\n]/g)].sort();
}

describe('a schema that is read back from its tables', () => {
  const made = [];
  afterAll(() => Promise.all(made.map((db) => db.drop())));

  test.each([
    ['anything-llm', 33],
    ['amplication', 40],
    ['langfuse', 71],
  ])('makes the same tables for %s', async (name, models) => {
    const { files, provider } = readSchema(sharedPath('schemas', name));
    const views = 'generator c {\nprovider = "prisma-client"\npreviewFeatures = ["views"]\n}';
    const ddl = await tablesFor([...Object.values(files), views].join('\n'));
    const db = await createDatabase(provider);
    made.push(db);
    await db.script(ddl);
    const { schema, notes } = await importStored(db.url);
    expect([schema.match(/^model /gm).length, notes]).toEqual([models, '']);
    expect(outline(ddl).length).toBeGreaterThan(5 * models);
    expect(outline(await tablesFor(schema))).toEqual(outline(ddl));
  });
});
