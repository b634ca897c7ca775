import { describe, expect, test } from '@jest/globals';
import { ids, useGallery } from '../support/gallery.js';

const db = useGallery();
const json = (value) => encodeURIComponent(JSON.stringify(value));

describe('a row', () => {
  test("has GraphQL's names and scalars, and nothing hidden", async () => {
    const { rest } = await db.serve();
    expect(await rest.json('GET /works/101')).toEqual({
      id: 101,
      title: 'Dawn',
      medium: 'OIL',
      stars: 3,
      isShown: true,
      price: '12.5',
      serial: '1152921504606846976',
      madeAt: '2020-01-02T03:04:05.000Z',
      notes: { framed: true },
      version: 1,
      deletedAt: null,
      image: null,
      imageUrl: null,
      artistId: 101,
      double: 6,
    });
    expect((await rest.json('GET /works/103')).medium).toBe('_true');
    expect(await rest.with({ user: 101 }).json('GET /artists')).toEqual([
      { id: 101, displayName: 'ann', phone: '555-1', portrait: null, portraitUrl: null },
      { id: 102, displayName: 'bob', phone: null, portrait: null, portraitUrl: null },
    ]);
  });

  test('is named by one segment for each column of its key', async () => {
    const { rest } = await db.serve();
    expect(await rest.json('GET /votes/102/101')).toEqual({
      artistId: 102,
      workId: 101,
      points: 4,
    });
    expect(await rest.json('GET /work-labels/a%2Fb%20c')).toEqual({ code: 'a/b c' });
    expect(await rest.problem('GET /votes/101/102')).toEqual({
      type: 'about:blank',
      title: 'Not Found',
      status: 404,
      code: 'NOT_FOUND',
      detail: 'No Vote was found.',
    });
    for (const id of ['x', '1.5', '99999999999', 'null', '{"gt":0}'])
      expect(await rest.problem(`GET /works/${id}`)).toMatchObject({ status: 400, argument: 'id' });
  });

  test('has no route where the schema hides it or lists no such action', async () => {
    const { rest } = await db.serve();
    expect(await rest.json('GET /notices')).toHaveLength(1);
    for (const request of [
      'GET /notices/1',
      'DELETE /notices/1',
      'GET /ledgers',
      'POST /artists/101/restore',
    ])
      expect((await rest.send(request)).status).toBe(404);
    expect((await rest.problem('GET /notices?count=true')).detail).toMatch(
      /^count is not a parameter/,
    );
  });
});

describe('a list', () => {
  test('is filtered, ordered and paged, by JSON or by brackets', async () => {
    const { rest } = await db.serve();
    const cases = [
      ['where[title][contains]=u', [102]],
      ['where[stars][gte]=3&where[isShown][equals]=true', [101, 103]],
      ['where[id][in]=101&where[id][in]=103', [101, 103]],
      ['where[id][in][]=102', [102]],
      ['where[id][in][1]=102&where[id][in][0]=103', [102, 103]],
      ['where[OR][0][stars][equals]=1&where[OR][1][medium][equals]=_true', [102, 103]],
      ['where[price][equals]=null', [102, 103]],
      ['where[title][equals]=null', []],
      ['where[price][gt]=12.49&where[serial][equals]=1152921504606846976', [101]],
      ['where[madeAt][lt]=2021-01-01', [101]],
      ['where[artist][is][displayName][equals]=bob', [103]],
      ['where[labels][some][code][equals]=new', [101]],
      ['where[double][gt]=6', [103]],
      [`where=${json({ NOT: [{ stars: { lt: 2 } }] })}`, [101, 103]],
      [`where[stars]=${json({ in: [1, 5] })}`, [102, 103]],
      ['orderBy[stars]=desc', [103, 101, 102]],
      ['orderBy[artistId]=desc&orderBy[stars]=asc', [103, 102, 101]],
      ['orderBy[][artist][displayName]=asc&orderBy[][title]=desc', [102, 101, 103]],
      [`orderBy=${json([{ artistId: 'asc' }, { id: 'desc' }])}`, [102, 101, 103]],
      [`orderBy=${json({ stars: 'asc' })}&skip=1&take=1`, [101]],
      ['take=-1', [103]],
      ['search=noo', [103]],
    ];
    for (const [query, expected] of cases)
      expect([query, ids(await rest.json(`GET /works?${query}`))]).toEqual([query, expected]);
  });

  test('is counted on request, whatever its page', async () => {
    const { rest } = await db.serve();
    const counted = await rest.send('GET /works?count=true&take=1&where[stars][gt]=1', undefined, {
      origin: 'http://localhost',
    });
    expect([counted.body.length, counted.headers.get('x-total-count')]).toEqual([1, '2']);
    expect(counted.headers.get('access-control-expose-headers')).toBe('X-Total-Count');
    expect((await rest.send('GET /works?count=false')).headers.has('x-total-count')).toBe(false);
  });

  test('follows select and include', async () => {
    const { rest } = await db.serve();
    const first = async (query) => (await rest.json(`GET /works?take=1&${query}`))[0];
    expect(await first('select=title,double')).toEqual({ title: 'Dawn', double: 6 });
    expect(await first('select=title&select=artist.displayName')).toEqual({
      title: 'Dawn',
      artist: { displayName: 'ann' },
    });
    expect(await first('select=id&include=labels,votes.artist,_count.votes')).toEqual({
      id: 101,
      labels: [{ code: 'new' }],
      votes: [
        {
          artistId: 102,
          workId: 101,
          points: 4,
          artist: expect.objectContaining({ displayName: 'bob', phone: null }),
        },
      ],
      _count: { votes: 1 },
    });
    expect(await first('select=_count,artist.works.id&includeTake=1')).toEqual({
      _count: { labels: 1, papers: 0, votes: 1 },
      artist: { works: [{ id: 101 }] },
    });
  });

  test("is the same through Prisma's own calls, as under a client extension", async () => {
    const extended = db.prisma.$extends({});
    const [compiled, fallback] = [await db.serve(), await db.serve({ prisma: () => extended })];
    const request =
      'GET /works?select=title,price,serial,artist,labels,votes.artist.displayName,_count&where[stars][gt]=1&orderBy[title]=desc';
    const rows = await fallback.rest.json(request);
    expect(rows.map(({ title }) => title)).toEqual(['Noon', 'Dawn']);
    expect(rows).toEqual(await compiled.rest.json(request));
  });

  test('takes as many statements for many rows as for one', async () => {
    const { rest } = await db.serve();
    const statements = () =>
      db.statementsOf(() => rest.json('GET /works?take=500&include=artist,labels'));
    const few = await statements();
    await db.prisma.work.createMany({
      data: Array.from({ length: 300 }, (_, index) => ({
        id: 1000 + index,
        title: 'x',
        artistId: 102,
      })),
    });
    expect(await statements()).toHaveLength(few.length);
  });
});

describe('a request that is wrong', () => {
  test('is a 400 that names the cause', async () => {
    const { rest } = await db.serve();
    const cases = [
      ['/works?limit=1', /^limit is not a parameter of this route/],
      ['/works/101?take=1', /^take is not a parameter/],
      ['/artists?deleted=only', /^deleted is not a parameter/],
      ['/works?take=1&take=2', /^take is given more than once/],
      ['/works?take=many', /^take is wrong: Int/],
      ['/works?take[a]=1', /^take takes a value/],
      ['/works?skip=-1', /^skip is -1/],
      ['/works?count=yes', /^count is wrong/],
      ['/works?deleted=all', /^deleted must be include or only/],
      ['/works?where={', /^where is not valid JSON/],
      ['/works?where=', /^where must be an object/],
      ['/works?where[title]=a', /^where.title must be an object, with a key such as equals/],
      [
        '/works?where[titel][equals]=a',
        /^where.titel is not a field of WorkWhereInput \(Did you mean title/,
      ],
      ['/works?where[__proto__][equals]=a', /^where.__proto__ is not a field/],
      ['/works?where[title][like]=a', /^where.title.like is not a field/],
      ['/works?where[title=a', /Its brackets must pair/],
      ['/works?where={}&where[id][equals]=1', /both as a value and with brackets/],
      ['/works?where[madeAt][equals]=2021-02-30', /must be a real date/],
      ['/works?where[medium][equals]=CLAY', /^where.medium.equals is wrong/],
      ['/works?search=%E4', /not percent-encoded UTF-8/],
      ['/works?orderBy=title', /^orderBy\[0\] must be an object/],
      ['/works?orderBy[title]=up', /^orderBy\[0\].title is wrong/],
      ['/works?select=', /^select needs at least one field/],
      ['/works?select=picture', /Work has no field "picture"/],
      ['/works?select=constructor', /Work has no field "constructor"/],
      ['/works?select=title.length', /Work.title is no relation/],
      ['/works?include=title', /Name it in select/],
      ['/works?include=_count.artist', /Work has no list "artist"/],
      ['/artists?select=secret', /Artist has no field "secret"/],
      ['/artists?where[secret][startsWith]=n', /^where.secret is not a field/],
      ['/artists?where[name][equals]=ann', /^where.name is not a field/],
      ['/works?orderBy[artist][secret]=asc', /artist.secret is not a field/],
    ];
    for (const [path, detail] of cases)
      expect([path, await rest.problem(`GET ${path}`)]).toMatchObject([
        path,
        { status: 400, code: 'BAD_USER_INPUT', detail: expect.stringMatching(detail) },
      ]);
  });

  test("meets each of the module's limits before the database", async () => {
    const { rest } = await db.serve({
      maxTake: 50,
      maxDepth: 4,
      maxInputDepth: 4,
      maxListLength: 5,
      maxConditions: 10,
      maxComplexity: 2000,
    });
    const cases = {
      'take=51': 'maxTake',
      'include=labels&includeTake=51': 'maxTake',
      'include=artist.works.artist': 'maxDepth',
      [`where${'[NOT]'.repeat(2000)}[id][equals]=1`]: 'maxInputDepth',
      [`where=${json({ id: { in: [1, 2, 3, 4, 5, 6] } })}`]: 'maxListLength',
      'search=a+b+c+d+e+f+g+h': 'maxConditions',
      'include=artist.works': 'maxComplexity',
      'skip=2001': 'maxComplexity',
    };
    const statements = await db.statementsOf(async () => {
      for (const [query, limit] of Object.entries(cases))
        expect(await rest.problem(`GET /works?${query}`)).toMatchObject({
          status: 400,
          detail: expect.stringContaining(`(${limit})`),
        });
    });
    expect(statements).toEqual([]);
  });
});
