// Other people's data and descriptions, through the executable.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Notes } from '../../dist/esm/cli/src/draft/notes.js';
import { readSchemaFiles, textsOf } from '../../dist/esm/cli/src/schema/schema-files.js';
import { adaptToSqlite } from '../../dist/esm/cli/src/serve/for-sqlite.js';
import { useCli } from '../support/cli.js';
import { createDatabase } from '../support/servers.js';
import { tablesFor } from '../support/ddl.js';
import { mustRun, ROOT } from '../support/prisma-cli.js';
import { sharedPath } from '../support/shared.js';

const project = useCli();
const SLOW = 180_000;
const inFolder = (name) =>
  readdirSync(sharedPath('imports', name))
    .filter((file) => file !== 'LICENSE')
    .map((file) => sharedPath('imports', name, file));
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8').trim());

async function validateAndServe(paths) {
  const { run, serve, folder } = project();
  expect((await run('import', ...paths, '--out', 'schema.prisma')).code).toBe(0);
  const validate = [
    join(ROOT, 'scripts/prisma.js'),
    'validate',
    '--schema',
    join(folder, 'schema.prisma'),
  ];
  expect((await mustRun(process.execPath, validate, { cwd: ROOT })).output).toContain('is valid');
  return serve(...paths);
}

test(
  'jsonplaceholder comes back whole',
  async () => {
    const [path] = inFolder('jsonplaceholder');
    const data = readJson(path);
    const server = await validateAndServe([path]);
    const lists = Object.entries(data).map(
      ([name, rows]) => `${name}(take: 10000) { ${Object.keys(rows[0]).join(' ')} }`,
    );
    expect(await server.data(`{ ${lists.join(' ')} }`)).toEqual(data);
    expect(Object.values(data).flat()).toHaveLength(5910);

    const { users } = await server.data('{ users { posts { comments { email } } } }');
    expect(users.flatMap(({ posts }) => posts.flatMap(({ comments }) => comments))).toEqual(
      data.comments.map(({ email }) => ({ email })),
    );
  },
  SLOW,
);

test(
  "Chinook's keys become ids and relations, and its playlists' tracks need none",
  async () => {
    const server = await validateAndServe([sharedPath('chinook/ChinookData.json')]);
    expect(
      await server.data(`{
      countPlaylistTrack
      playlistTrack(where: { PlaylistId_TrackId: { PlaylistId: 18, TrackId: 597 } }) { track { album { artist { Name } } } }
      artist(where: { ArtistId: 1 }) { _count { albums } }
    }`),
    ).toEqual({
      countPlaylistTrack: 8715,
      playlistTrack: { track: { album: { artist: { Name: 'Miles Davis' } } } },
      artist: { _count: { albums: 2 } },
    });
  },
  SLOW,
);

// Their models have different names, so one server shows that each of them serves.
test(
  "json-server's file, Camtrap's tables and the pet store serve",
  async () => {
    const server = await validateAndServe(
      ['json-server', 'camtrap-dp', 'swagger-petstore'].flatMap(inFolder),
    );
    expect(
      await server.data(
        '{ posts(take: 1) { _count { comments } } profiles { name } deployments { observations { media { filePath } } } }',
      ),
    ).toEqual({
      posts: [{ _count: { comments: 2 } }],
      profiles: [{ name: 'typicode' }],
      deployments: [],
    });
    const pet =
      'name: "Rex", photoUrls: [], status: sold, category: { create: { name: "Dogs" } }, tags: { create: { name: "old" } }';
    expect(
      await server.data(
        `mutation { createPet(data: { ${pet} }) { category { name } tags { name } orders { id } } }`,
      ),
    ).toEqual({
      createPet: { category: { name: 'Dogs' }, tags: [{ name: 'old' }], orders: [] },
    });
  },
  SLOW,
);

const sqlSchemas = readdirSync(sharedPath('schemas')).filter(
  (name) => !/^(SOURCES|opendatacapture)/.test(name),
);

test.each(sqlSchemas)('serve can make the tables of %s on SQLite', async (name) => {
  const files = readSchemaFiles(sharedPath('schemas', name));
  adaptToSqlite(files, new Notes());
  const database = await createDatabase('sqlite');
  const tables = await tablesFor([...textsOf(files).values()].join('\n'));
  await database.script(tables).finally(() => database.drop());
  expect(tables).toContain('CREATE TABLE');
});
