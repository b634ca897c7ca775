// Rows from CSV, JSON Lines and Data Packages, as the API then gives them.
import { readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { useCli } from '../support/cli.js';

const project = useCli();

const PACKAGE = (more = {}) => ({
  resources: [
    {
      name: 'sites',
      path: 'sites.csv',
      schema: {
        fields: [
          { name: 'code', type: 'integer' },
          { name: 'kind', constraints: { enum: ['old wood', "o'clock"] } },
          { name: 'key', type: 'string', format: 'binary' },
          { name: 'near', type: 'integer' },
        ],
        primaryKey: 'code',
        foreignKeys: [{ fields: 'near', reference: { fields: 'code' } }],
        ...more,
      },
    },
  ],
});

test('a folder and a package are served with their values and relations', async () => {
  const server = await project({
    'shop/Posts.csv': Buffer.from(
      'Posts\r\n\r\nID;Titel;Preis;Tag;tag_ids;user_id\r\n1;"Größe\r\nzwei";1.234,5;01/02/2024;a,b;007\r\n;0;2;;b;\r\n',
      'latin1',
    ),
    'shop/tags.tsv': 'id\tpostIds\na\t\nb\t\nc\t1',
    'shop/users.jsonl': '{"id":"007","friend_user_ids":["8"],"watched_user_ids":["8"]}\n{"id":8}',
    'shop/albums.csv': 'name,tagIds\nx,a\ny,"b,c"',
    'shop/sort_orders.csv': 'id,by\n1,name',
    'sites/datapackage.json': PACKAGE(),
    'sites/sites.csv': "code,kind,key,near\n1,old wood,aGk=,2\n2,o'clock,,",
  }).serve('shop', 'sites', '--date-order', 'dmy');
  expect(server.output()).toContain('Loaded 12 rows.');
  const ids = (...list) => list.map((id) => ({ id }));
  expect(
    await server.data(`{
      posts { ID Titel Preis Tag tags(orderBy: { id: asc }) { id } user { id } }
      users { friend_users { id } watched_users { id } }
      albums { tags(orderBy: { id: asc }) { id } }
      sortOrders(orderBy: { by: asc }) { by }
      sites { kind key site { code } }
    }`),
  ).toEqual({
    posts: [
      {
        ID: 1,
        Titel: 'Größe\nzwei',
        Preis: 1234.5,
        Tag: '2024-02-01T00:00:00.000Z',
        tags: ids('a', 'b', 'c'),
        user: { id: '007' },
      },
      { ID: 2, Titel: '0', Preis: 2, Tag: null, tags: ids('b'), user: null },
    ],
    users: [
      { friend_users: ids('8'), watched_users: ids('8') },
      { friend_users: [], watched_users: [] },
    ],
    albums: [{ tags: ids('a') }, { tags: ids('b', 'c') }],
    sortOrders: [{ by: 'name' }],
    sites: [
      { kind: 'old_wood', key: 'aGk=', site: { code: 2 } },
      { kind: 'o_clock', key: null, site: null },
    ],
  });
});

test.each([
  ['1,,,\n1,,,', 'two rows have the same Site.code'],
  ['1,,,9', 'a row of Site refers to a row of Site that does not exist'],
])("a package's rows %j break its keys, and no file is left", async (rows, message) => {
  const { run, folder } = project({
    'datapackage.json': PACKAGE(),
    'sites.csv': `code,kind,key,near\n${rows}`,
  });
  expect(await run('serve', 'datapackage.json', '--port', '0', '--db', 'a.db')).toMatchObject({
    code: 2,
    output: expect.stringContaining(message),
  });
  expect(readdirSync(folder)).toEqual(['datapackage.json', 'sites.csv']);
});
