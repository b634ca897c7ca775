import { describe, expect, test } from '@jest/globals';
import { PrismaGraphQLError } from 'prisma-nestjs';
import { ids, me, useGallery } from '../support/gallery.js';
import { listen } from '../support/listen.js';

const db = useGallery();

describe('a body', () => {
  test('has plain values, raw keys and lists of ids', async () => {
    const { rest } = await db.serve();
    const body = {
      title: 'Fog',
      artistId: 102,
      labels: ['new', 'a/b c'],
      price: 1.5,
      serial: '9007199254740993',
      notes: { set: 1 },
      medium: '_true',
    };
    const created = await rest.send('POST /works?include=labels', body);
    expect(created).toMatchObject({
      status: 201,
      body: {
        ...body,
        price: '1.5',
        labels: expect.arrayContaining([{ code: 'a/b c' }, { code: 'new' }]),
      },
    });
    const path = created.headers.get('location');
    expect(path).toBe(`/works/${created.body.id}`);

    const select = '?select=title,price,notes,artist.id,labels';
    expect(
      await rest.json(`PATCH ${path}${select}`, {
        price: null,
        notes: null,
        artistId: 101,
        labels: ['new'],
      }),
    ).toEqual({
      title: 'Fog',
      price: null,
      notes: null,
      artist: { id: 101 },
      labels: [{ code: 'new' }],
    });
    expect((await rest.json(`PATCH ${path}${select}`, { labels: [] })).labels).toEqual([]);
    expect(await rest.json('DELETE /votes/102/101?select=points,work.title')).toEqual({
      points: 4,
      work: { title: 'Dawn' },
    });
    expect(
      (await rest.send('POST /votes', { artistId: 101, workId: 103, points: 1 })).headers.get(
        'location',
      ),
    ).toBe('/votes/101/103');
  });

  test('is refused with each of its faults, and nothing is written', async () => {
    const { rest } = await db.serve();
    const { status, validation } = await rest.problem('POST /works', {
      titel: 'x',
      stars: '3',
      version: 5,
      double: 1,
      artist: { connect: { id: 101 } },
      labels: [null],
    });
    expect(status).toBe(400);
    expect(validation.map(({ field, rule }) => `${field} ${rule}`)).toEqual([
      'titel unknown',
      'stars type',
      'version unknown',
      'double unknown',
      'artist unknown',
      'labels required',
      'title required',
      'artistId required',
    ]);
    expect((await rest.problem('PATCH /works/101', { stars: { increment: 1 } })).detail).toMatch(
      /^data.stars is wrong/,
    );
    expect((await rest.problem('PATCH /works/101', { title: null })).detail).toMatch(
      /^data.title cannot be null/,
    );
    expect((await rest.problem('PATCH /works/101', { labels: null })).detail).toBe(
      'data.labels must be a list of ids.',
    );
    expect((await rest.problem('POST /artists', { displayName: 'x' })).validation).toEqual([
      {
        path: 'data.displayName',
        field: 'displayName',
        rule: 'minLength',
        message: 'must have at least 2 characters',
      },
    ]);
    expect(await rest.problem('POST /artists', { displayName: 'ann' })).toMatchObject({
      status: 409,
      fields: ['displayName'],
    });
    expect(await rest.problem('POST /works', { title: 'x', artistId: 7 })).toMatchObject({
      status: 404,
      detail: expect.stringContaining('Artist'),
    });
    expect((await rest.problem('POST /works', [])).detail).toBe('The body must be a JSON object.');
    expect((await rest.problem('POST /works')).status).toBe(400);
    expect([await db.prisma.work.count(), await db.prisma.artist.count()]).toEqual([3, 2]);
  });

  test("cannot come from another site's form", async () => {
    const { rest } = await db.serve();
    for (const type of ['application/x-www-form-urlencoded', 'text/plain'])
      expect(
        (await rest.problem('POST /artists', 'displayName=eve', { 'content-type': type })).status,
      ).toBe(415);
  });

  test('may hold JSON only to a depth that can be checked', async () => {
    const { rest } = await db.serve();
    const notes = `${'['.repeat(40_000)}${']'.repeat(40_000)}`;
    expect(await rest.problem('PATCH /works/101', `{"notes":${notes}}`)).toMatchObject({
      status: 400,
      code: 'QUERY_TOO_COMPLEX',
    });
  });
});

describe('a version', () => {
  test('is the ETag, and If-Match holds a write to it', async () => {
    const { rest } = await db.serve();
    const tag = (await rest.send('GET /works/101?select=title')).headers.get('etag');
    expect(tag).toBe('"1"');
    const racing = await Promise.all(
      ['a', 'b'].map((title) => rest.send('PATCH /works/101', { title }, { 'if-match': tag })),
    );
    expect(racing.map(({ status }) => status).sort()).toEqual([200, 412]);
    expect(racing.find(({ status }) => status === 200).headers.get('etag')).toBe('"2"');
    expect(await rest.problem('DELETE /works/101', undefined, { 'if-match': tag })).toMatchObject({
      status: 412,
      code: 'CONFLICT',
      currentVersion: 2,
    });
    await rest.json('PATCH /works/101', { stars: 2 }, { 'if-match': '*' });
    await rest.json('DELETE /works/101', undefined, { 'if-match': 'W/"3"' });
  });

  test('is never passed over, and never answers for a relation that has changed', async () => {
    const { rest } = await db.serve();
    expect((await rest.problem('PATCH /works/101', {}, { 'if-match': '"x"' })).argument).toBe(
      'If-Match',
    );
    expect((await rest.problem('PATCH /artists/101', {}, { 'if-match': '"1"' })).detail).toMatch(
      /@NestJS.version/,
    );
    const again = await rest.send('GET /works/101?include=artist', undefined, {
      'if-none-match': '"1"',
      'cache-control': 'max-age=0',
    });
    expect([again.status, again.headers.get('cache-control')]).toEqual([200, 'no-store']);
  });
});

test('a soft delete hides the row until it is restored', async () => {
  const { rest } = await db.serve();
  expect((await rest.json('DELETE /works/101')).deletedAt).toEqual(expect.any(String));
  for (const [request, body] of [
    ['GET /works/101'],
    ['PATCH /works/101', {}],
    ['DELETE /works/101'],
  ])
    expect((await rest.problem(request, body)).status).toBe(404);
  expect(ids((await rest.json('GET /artists/101?include=works')).works)).toEqual([102]);
  const bin = await rest.send('GET /works?deleted=only&count=true');
  expect([ids(bin.body), bin.headers.get('x-total-count')]).toEqual([[101], '1']);
  expect(await rest.send('POST /works/101/restore')).toMatchObject({
    status: 200,
    body: { id: 101, deletedAt: null },
  });
});

test('hooks, computed inputs and events hold', async () => {
  const hooks = {
    Work: {
      beforeCreate({ data, context }) {
        if (data.title === 'no')
          throw PrismaGraphQLError.validation([{ field: 'title', message: 'is taken' }]);
        if (data.title === 'bug') throw new Error('a private detail');
        data.title += ` by ${me(context)}`;
      },
    },
  };
  const computedInputs = { Work: { stars: ({ args }) => args.data.artist.connect.id - 100 } };
  const { rest, schema, logged } = await db.serveBoth({ hooks, computedInputs });
  const events = await listen(schema, 1, 'workCreated { title }');
  const create = (title) => rest.with({ user: 7 }).send('POST /works', { title, artistId: 102 });

  expect((await create('no')).body.validation).toMatchObject([
    { field: 'title', message: 'is taken' },
  ]);
  expect((await create('bug')).body).toMatchObject({
    status: 500,
    detail: 'Internal server error.',
  });
  expect(logged.join()).toContain('a private detail');
  expect((await create('Fog')).body).toMatchObject({ title: 'Fog by 7', stars: 2 });
  while (events.rows.length === 0) await new Promise((resolve) => setTimeout(resolve, 10));
  expect(events.rows).toEqual([{ title: 'Fog by 7' }]);
  await events.stop();
});

test('a write that is committed succeeds, without the relations that may not be read', async () => {
  const { rest } = await db.serve({ guards: { Artist: { read: { canActivate: () => false } } } });
  expect((await rest.problem('GET /works/101?include=artist')).status).toBe(403);
  expect(await rest.json('PATCH /works/101?select=title,artist,labels', { title: 'New' })).toEqual({
    title: 'New',
    labels: [{ code: 'new' }],
  });
  expect((await rest.problem('DELETE /works/101?include=artist')).status).toBe(403);
  expect((await rest.json('GET /works/101')).deletedAt).toBeNull();
});
