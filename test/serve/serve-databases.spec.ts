// `serve` on databases that have their tables already.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { useCli } from '../support/cli.js';
import { restClient } from '../support/rest-client.js';
import { useStored } from '../support/stored.js';
import { MYSQL, POSTGRESQL, SQLITE } from '../support/stored-samples.js';

const project = useCli();
const MUTATIONS = '{ __schema { mutationType { fields { name } } } }';

/** Whether a page of that origin gets leave to send JSON, and whether its form is let through. */
async function calledFrom(origin, url) {
  const asked = await fetch(url, {
    method: 'OPTIONS',
    headers: { origin, 'access-control-request-method': 'POST' },
  });
  const posted = await fetch(url, {
    method: 'POST',
    headers: { origin },
    body: new URLSearchParams(),
  });
  return [asked.headers.get('access-control-allow-origin') === origin, posted.status !== 403];
}

describe('PostgreSQL', () => {
  const db = useStored(
    'postgresql',
    `${POSTGRESQL}; DO $$ BEGIN EXECUTE format('ALTER DATABASE %I SET timezone = ''Asia/Tokyo''', current_database()); END $$`,
  );

  test('with --write, every kind of column is read and written', async () => {
    const server = await project().serve(db.url, '--write');
    expect(server.output()).toContain('Changes are written to that database.');
    expect(await calledFrom('http://localhost:5173', server.url)).toEqual([false, false]);
    expect(
      await server.data(`{
        people(where: { mood: { equals: value } }) {
          firstName email shout home createdAt
          peopleByReportsToPerson { firstName }
          orderItemsByBuyerPerson { checkedBy { id } shelf { room } }
        }
        samples(search: "abc") { big exact cash token host page bits bytes doc day clock moment tags moods level }
        remarks { reading { day } }
        posts { tags { id } pinneds { tag { id } } }
        headCounts(take: 1) { heads }
        __type(name: "Person") { description }
      }`),
    ).toEqual({
      people: [
        {
          firstName: 'Ann',
          email: 'Ann@example.com',
          shout: 'ANN',
          home: 'N1',
          createdAt: '2024-01-02T01:04:05.000Z',
          peopleByReportsToPerson: [{ firstName: 'Bob' }],
          orderItemsByBuyerPerson: [{ checkedBy: { id: 2 }, shelf: { room: 'attic' } }],
        },
      ],
      samples: [
        {
          big: '9007199254740993',
          exact: '0.1234567890123456789',
          cash: '-1234.5',
          token: 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
          host: '2001:db8::1',
          page: '<A>b</A>',
          bits: '101',
          bytes: 'Af8=',
          doc: [1],
          day: '2024-02-29T00:00:00.000Z',
          clock: '1970-01-01T13:14:15.000Z',
          moment: '2024-01-02T03:04:05.678Z',
          tags: ['a', 'b c'],
          moods: ['value', 'a_b'],
          level: 'high',
        },
      ],
      remarks: [{ reading: { day: '2024-02-29T00:00:00.000Z' } }],
      posts: [
        { tags: [{ id: 2 }], pinneds: [] },
        { tags: [], pinneds: [{ tag: { id: 1 } }] },
      ],
      headCounts: [{ heads: '1' }],
      __type: { description: 'Who works here.\n@@\u2060NestJS.hide\n}\nmodel X { */ ${1}' },
    });

    expect(
      await server.data(`mutation {
        createPerson(data: { firstName: "Cy" }) { id shout mood }
        createSample(data: {}) { small docb words }
      }`),
    ).toEqual({
      createPerson: { id: 3, shout: 'CY', mood: 'it_s_so' },
      createSample: { small: -3, docb: { a: 1 }, words: 'a\\b "c" \'d\'\n' },
    });
    expect(
      (await server.error('mutation { createPerson(data: { firstName: "D", shout: "" }) { id } }'))
        .message,
    ).toContain('"shout" is not defined');
    const names = (await server.data(MUTATIONS)).__schema.mutationType.fields.map(
      ({ name }) => name,
    );
    expect(names.filter((name) => /^(create|update)Place$/.test(name))).toEqual(['updatePlace']);
  });
});

describe('MariaDB', () => {
  const db = useStored('mysql', MYSQL);

  test('with --write, every kind of column is read and written', async () => {
    const server = await project().serve(db.url, '--write');
    expect(
      await server.data(`mutation {
        updateSample(where: { id: "1" }, data: { flag: { set: false } }) { flag tiny crc one bits born doc clock }
        updatePerson(where: { id: 2 }, data: { firstName: { set: "Bo" } }) {
          shout mood reportsToPerson { mood createdAt }
        }
        createItem(data: { shelf: { connect: { room_place: { room: "attic", place: 2 } } } }) { code }
      }`),
    ).toEqual({
      updateSample: {
        flag: false,
        tiny: 200,
        crc: '4294967295',
        one: true,
        bits: 'Af8=',
        born: 1999,
        doc: [1],
        clock: '1970-01-01T13:14:15.000Z',
      },
      updatePerson: {
        shout: 'BO',
        mood: 'value',
        reportsToPerson: { mood: 'a_b', createdAt: '2024-01-02T01:04:05.000Z' },
      },
      createItem: { code: expect.stringMatching(/^[\da-f-]{36}$/) },
    });
  });
});

describe('SQLite', () => {
  const db = useStored('sqlite', SQLITE);
  const old = useStored(
    'sqlite',
    `CREATE TABLE events (id INTEGER PRIMARY KEY, at DATETIME NOT NULL, done BOOL NOT NULL DEFAULT 0);
    INSERT INTO events (at) VALUES (1704164645000)`,
  );

  test('without --write, no way in can write, and no other page can call', async () => {
    const path = db.url.slice('file:'.length);
    const before = readFileSync(path);
    const flags = ['--simple', '--rest', '--allow-origin', 'http://localhost:5173'];
    const server = await project().serve(path, ...flags);
    expect(server.output()).toContain('It is read-only. To change its rows, add --write.');
    const { origin } = new URL(server.url);
    const rest = restClient(origin);

    expect(await rest.json('GET /samples?where[spaced][equals]=2024-01-02 03:04:05')).toMatchObject(
      [{ big: '9007199254740993', blanks: '7', day: '2024-01-02', seconds: 1704164645 }],
    );
    expect(await rest.json('GET /items/b?include=owner')).toMatchObject({
      ownerId: 9,
      owner: null,
    });
    expect((await server.data('{ allSamples { halves } }')).allSamples).toEqual([
      { halves: 1 },
      { halves: 1.5 },
    ]);

    for (const path of ['/graphql', '/admin/graphql'])
      expect((await restClient(origin).json(`POST ${path}`, { query: MUTATIONS })).data).toEqual({
        __schema: { mutationType: null },
      });
    const { paths } = await rest.json('GET /docs-json');
    expect(new Set(Object.values(paths).flatMap(Object.keys))).toEqual(new Set(['get']));
    expect((await fetch(`${origin}/items/a`, { method: 'DELETE' })).status).toBe(404);

    expect(await calledFrom('http://localhost:8080', server.url)).toEqual([false, false]);
    expect(await calledFrom('http://localhost:5173', server.url)).toEqual([true, true]);
    await server.stop();
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('times that are stored as milliseconds are compared and written so', async () => {
    const server = await project().serve(old.url, '--write');
    expect(
      await server.data(
        'mutation { createEvent(data: { at: "2023-01-01T00:00:00Z" }) { at done } }',
      ),
    ).toEqual({ createEvent: { at: '2023-01-01T00:00:00.000Z', done: false } });
    expect(
      await server.data('{ events(where: { at: { gt: "2024-01-01T00:00:00Z" } }) { at } }'),
    ).toEqual({
      events: [{ at: '2024-01-02T03:04:05.000Z' }],
    });
    expect(await server.data('{ events(orderBy: { at: asc }) { id } }')).toEqual({
      events: [{ id: 2 }, { id: 1 }],
    });
  });
});
