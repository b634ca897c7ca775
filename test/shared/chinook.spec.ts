/** @optimized */
import { expect, test } from '@jest/globals';
import { useApp } from '../support/app.js';
import { useChinook } from '../support/chinook.js';
import { walk } from '../support/walk-connection.js';

const db = useChinook('extras = ["connections"]');
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers: db.generated.resolvers } }));

/** PostgreSQL builds the JSON itself, so that neither Prisma nor our code is in the expected answer. */
const list = (select) => `(SELECT coalesce(json_agg(r), '[]') FROM (${select}) r)`;
const one = (select) => `(SELECT to_json(r) FROM (${select}) r)`;
const sql = async (expression) =>
  JSON.parse((await db.server.script(`SELECT (${expression})::text AS json`)).rows[0].json);

test.each(['asc', 'desc'])(
  'a walk of the tracks by composer, %s, gives each once in the order of SQL',
  async (direction) => {
    const expected = await sql(
      list(`SELECT track_id id FROM track ORDER BY composer ${direction}, track_id`),
    );
    expect(expected).toHaveLength(3503);
    for (const backwards of [false, true]) {
      expect(
        await walk(
          app,
          'tracksConnection',
          `orderBy: { composer: ${direction} }`,
          'id',
          97,
          backwards,
        ),
      ).toEqual(expected);
    }
  },
);

test.each([
  [
    'a tree, paged at each level',
    'artists(take: 50, skip: 20) { name albums(take: 3, orderBy: { title: desc }) { title tracks(take: 4, skip: 1) { name genre { name } } } }',
    list(
      `SELECT a.name, ${list(`SELECT b.title, ${list(`SELECT t.name, ${one('SELECT name FROM genre WHERE genre_id = t.genre_id')} genre FROM track t WHERE album_id = b.album_id ORDER BY track_id LIMIT 4 OFFSET 1`)} tracks FROM album b WHERE artist_id = a.artist_id ORDER BY title DESC, album_id LIMIT 3`)} albums FROM artist a ORDER BY artist_id LIMIT 50 OFFSET 20`,
    ),
  ],
  [
    'the top three under each parent',
    'genres(take: 25) { tracks(take: 3, orderBy: { milliseconds: desc }, where: { composer: { not: null } }) { id } _count { tracks } }',
    list(
      `SELECT ${list('SELECT track_id id FROM track WHERE genre_id = g.genre_id AND composer IS NOT NULL ORDER BY milliseconds DESC, track_id LIMIT 3')} tracks, ${one('SELECT count(*) tracks FROM track WHERE genre_id = g.genre_id')} _count FROM genre g ORDER BY genre_id`,
    ),
  ],
  [
    'filters through relations',
    'tracks(take: 1000, where: { album: { is: { artist: { is: { name: { contains: "iron", mode: insensitive } } } } }, lines: { none: {} }, unitPrice: { lt: "1" } }) { id unitPrice }',
    list(
      `SELECT track_id id, unit_price::text "unitPrice" FROM track t JOIN album USING (album_id) JOIN artist a USING (artist_id) WHERE a.name ILIKE '%iron%' AND unit_price < 1 AND NOT EXISTS (SELECT FROM invoice_line WHERE track_id = t.track_id) ORDER BY track_id`,
    ),
  ],
  [
    'a page from a compound cursor',
    'playlistTracks(cursor: { playlistId_trackId: { playlistId: 1, trackId: 3500 } }, skip: 1, take: 10) { playlist { name } track { id } }',
    list(
      `SELECT ${one('SELECT name FROM playlist WHERE playlist_id = p.playlist_id')} playlist, json_build_object('id', track_id) track FROM playlist_track p WHERE (playlist_id, track_id) > (1, 3500) ORDER BY playlist_id, track_id LIMIT 10`,
    ),
  ],
  [
    'ordering by a nullable column',
    'tracks(orderBy: { composer: desc, _nulls: last }, skip: 2500, take: 60) { id composer }',
    list(
      'SELECT track_id id, composer FROM track ORDER BY composer DESC NULLS LAST, track_id LIMIT 60 OFFSET 2500',
    ),
  ],
  [
    'a self relation and dates',
    'employees(where: { hireDate: { gte: "2003-01-01" } }) { hireDate manager { lastName } reports { id } }',
    list(
      `SELECT to_char(hire_date, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') "hireDate", ${one('SELECT last_name "lastName" FROM employee WHERE employee_id = e.reports_to')} manager, ${list('SELECT employee_id id FROM employee WHERE reports_to = e.employee_id ORDER BY 1')} reports FROM employee e WHERE hire_date >= '2003-01-01' ORDER BY employee_id`,
    ),
  ],
  [
    'aggregates, with a sum past 32 bits',
    'aggregateTrack { _count { _all composer } _sum { bytes unitPrice } _max { name } }',
    one(
      `SELECT ${one('SELECT count(*) _all, count(composer) composer FROM track')} _count, ${one('SELECT sum(bytes) bytes, sum(unit_price)::text "unitPrice" FROM track')} _sum, ${one('SELECT max(name) name FROM track')} _max`,
    ),
  ],
  [
    'groups',
    'groupByInvoice(by: [billingCountry], having: { total: { _sum: { gt: "100" } } }, orderBy: { _sum: { total: desc } }) { billingCountry _sum { total } }',
    list(
      `SELECT billing_country "billingCountry", json_build_object('total', trim_scale(sum(total))::text) _sum FROM invoice GROUP BY 1 HAVING sum(total) > 100 ORDER BY sum(total) DESC`,
    ),
  ],
])('%s: the same answer as SQL', async (_, field, expression) => {
  const expected = await sql(expression);
  expect(Object.keys(expected).length).toBeGreaterThan(2);
  expect(Object.values(await app.data(`{ ${field} }`))[0]).toEqual(expected);
});

test('writes', async () => {
  const track =
    '{ id: 9001, name: "One", milliseconds: 1, unitPrice: "0.50", mediaType: { connect: { id: 1 } }, playlists: { create: { playlist: { connect: { id: 2 } } } } }';
  await app.data(`mutation {
    createArtist(data: { id: 9001, name: "New", albums: { create: { id: 9001, title: "First", tracks: { create: ${track} } } } }) { id }
    updateManyTrack(where: { albumId: { equals: 9001 } }, data: { unitPrice: { increment: "0.25" } }) { count }
  }`);
  const written =
    'SELECT unit_price, playlist_id, artist_id FROM track JOIN album USING (album_id) JOIN playlist_track USING (track_id) WHERE track_id = 9001';
  expect(await sql(list(written))).toEqual([{ unit_price: 0.75, playlist_id: 2, artist_id: 9001 }]);

  expect((await app.error('mutation { deleteArtist(where: { id: 9001 }) { id } }')).code).toBe(
    'CONFLICT',
  );
  const removed = await app.data(
    'mutation { deletePlaylistTrack(where: { playlistId_trackId: { playlistId: 2, trackId: 9001 } }) { track { name } } }',
  );
  expect([removed, await sql(list(written))]).toEqual([
    { deletePlaylistTrack: { track: { name: 'One' } } },
    [],
  ]);
});
