// The panel over other services, without a browser: what it finds, and what it sends.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { useApps } from '../support/app.js';
import {
  collection,
  listOf,
  object,
  openApi,
  operation,
  ref,
  text,
  whole,
} from '../support/openapi-documents.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import {
  graphqlRoutes,
  LIBRARY_RESOURCES,
  LIBRARY_SCHEMA,
  panelClient,
  useServices,
} from '../support/services.js';

const startService = useServices();
const start = useApps();
const serve = (options) =>
  start({ graphql: [], driver: 'apollo', imports: [PrismaAdminModule.forRoot(options)] });
const folder = scratchFolder();
afterAll(() => removeFolder(folder));
const file = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));

async function overGraphQL(sdl, resolvers, options = {}) {
  const service = await startService(graphqlRoutes(sdl, resolvers));
  const app = await serve({ source: { graphql: `${service.url}/graphql` }, ...options });
  return { ...(await panelClient(app)), log: app.noted.join('\n') };
}

async function overRest(document, setUp = () => undefined, options = {}) {
  const service = await startService((app) => {
    app.get('/openapi.json', (_, response) => response.json(document));
    setUp(app);
  });
  const app = await serve({ source: { openapi: `${service.url}/openapi.json` }, ...options });
  return { ...(await panelClient(app)), log: app.noted.join('\n'), seen: service.seen };
}

const fieldsOf = ({ fields }) => Object.fromEntries(fields.map((field) => [field.source, field]));
const ids = ({ data }) => data.map(({ id }) => id);
const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const page = (number, perPage = 25) => ({ pagination: { page: number, perPage } });

describe('GraphQL', () => {
  test('type_find and its kin are found, and a record is read through the list', async () => {
    const rows = numbers(1, 3).map((n) => ({ _id: `p${n}`, title: `Tea ${n}`, price: n }));
    const { provider, resources, log } = await overGraphQL(
      `type product { _id: String, title: String, price: Float }
       type Query { product_find(offset: Int, limit: Int, _id: String): [product], weather: String }
       type Mutation {
         product_create(title: String!, price: Float): product
         product_update(_id: String!, title: String, price: Float): product
         product_remove(_id: String!): product
       }`,
      {
        product_find: ({ offset, limit, _id }) =>
          rows.filter((row) => row._id === (_id ?? row._id)).slice(offset, offset + limit),
        product_create: (row) => rows[rows.push({ _id: 'p4', ...row }) - 1],
        product_update: (change) =>
          Object.assign(
            rows.find(({ _id }) => _id === change._id),
            change,
          ),
        product_remove: ({ _id }) => void (_id === 'p1' && rows.shift()),
      },
    );
    expect(log).toContain('Left out weather: no resource has a use for this');
    expect(resources.Product).toMatchObject({
      searchable: false,
      operations: { findMany: 'product_find' },
    });
    expect(resources.Product.operations.count).toBeUndefined();
    expect(fieldsOf(resources.Product).title).toMatchObject({ sortable: false, operators: [] });
    expect(await provider.getList('Product', page(1, 2))).toMatchObject({
      data: [{ id: 'p1' }, { id: 'p2' }],
      pageInfo: { hasNextPage: true },
    });
    expect((await provider.create('Product', { data: { title: 'Mate' } })).data.id).toBe('p4');
    await provider.updateMany('Product', { ids: ['p2', 'p4'], data: { price: 9 } });
    expect((await provider.getOne('Product', { id: 'p4' })).data).toMatchObject({
      title: 'Mate',
      price: 9,
    });
    // A picker searches even where the service cannot.
    expect(ids(await provider.getList('Product', { filter: { q: 'mat' } }))).toEqual(['p4']);
    await expect(provider.deleteMany('Product', { ids: ['p1', 'p2'] })).rejects.toThrow(
      'Only 1 of 2 were done. The server declined.',
    );
    await expect(provider.getOne('Product', { id: 'p1' })).rejects.toMatchObject({ status: 404 });
  });

  test('a connection is paged by cursors, sorted by an enum and filtered by operators', async () => {
    const calls = [];
    const { provider, resources } = await overGraphQL(
      `type Tag { id: ID!, name: String! }
       type Note { id: Int!, stars: Int, tags: [Tag!]! }
       type Edge { node: Note! }
       type PageInfo { endCursor: String }
       type NoteConnection { edges: [Edge!]!, pageInfo: PageInfo!, totalCount: Int! }
       enum NoteOrder { STARS_ASC, STARS_DESC }
       input Range { eq: Int, gte: Int }
       input NoteFilter { stars: Range }
       input NoteChange { id: Int!, tagIds: [ID!] }
       type Query { notes(first: Int!, after: String, orderBy: NoteOrder, filter: NoteFilter): NoteConnection!, allTags: [Tag!]! }
       type Mutation { retag(input: NoteChange!): Boolean }`,
      {
        notes({ first, after = 0, ...rest }) {
          calls.push(rest);
          const taken = numbers(1, 30).slice(+after, +after + Math.min(first, 8));
          const edges = taken.map((id) => ({ node: { id, tags: [{ id: 'a' }] } }));
          return { edges, pageInfo: { endCursor: taken.at(-1) }, totalCount: 30 };
        },
        retag: (args) => calls.push(args) > 0,
      },
      { resources: { Note: { list: 'notes', update: 'retag' } } },
    );
    expect(fieldsOf(resources.Note)).toMatchObject({
      stars: { sortable: true, operators: ['equals', 'gte'] },
      id: { sortable: false },
      tags: { kind: 'relation', target: 'Tag', manyToMany: true, update: true },
    });
    const sort = { field: 'stars', order: 'DESC' };
    const found = await provider.getList('Note', {
      ...page(2, 10),
      sort,
      filter: { stars_gte: '3' },
    });
    expect([ids(found), found.total, found.data[0].tags]).toEqual([numbers(11, 20), 30, ['a']]);
    expect(calls[0]).toEqual({ orderBy: 'STARS_DESC', filter: { stars: { gte: 3 } } });
    await provider.update('Note', { id: '11', data: { tags: ['a', 'b'] } });
    expect(calls.at(-1)).toEqual({ input: { id: 11, tagIds: ['a', 'b'] } });
    await expect(provider.getList('Note', { filter: { stars_lt: 3 } })).rejects.toThrow(
      'no filter lt',
    );
  });

  test('a schema file stands in for introspection, as SDL or as JSON, and is read at each start', async () => {
    const service = await startService(() => undefined);
    const sources = async (name, content) => {
      const source = { graphql: `${service.url}/graphql`, schema: file(name, content) };
      const { resources } = await panelClient(
        await serve({ source, resources: LIBRARY_RESOURCES }),
      );
      return Object.keys(fieldsOf(resources.Writer));
    };
    const data = introspectionFromSchema(buildSchema(LIBRARY_SCHEMA));
    const utf16 = Buffer.from(`\ufeff${JSON.stringify({ data })}`, 'utf16le');
    expect(await sources('schema.json', utf16)).toEqual(['id', 'name', 'books_ids']);
    expect(
      await sources('schema.graphql', `${LIBRARY_SCHEMA} extend type Writer @key { born: Int }`),
    ).toContain('born');
    expect(service.seen).toEqual([]);
  });
});

describe('OpenAPI', () => {
  const Item = object({ id: whole, name: text });

  test('version 2 in YAML, with allOf, a file beside it and operation ids', async () => {
    const service = await startService((app) =>
      app.get('/v2/q/animals', (_, response) => response.json([{ id: 1, name: 'Rex' }])),
    );
    file('base.yaml', 'Base: { properties: { id: { type: integer, readOnly: true } } }');
    const openapi = file(
      'pets.yaml',
      `swagger: 2.0
host: ${new URL(service.url).host}
basePath: /v2
schemes: [http]
paths:
  /q/animals:
    get:
      operationId: get_list_pet
      parameters: [{ name: name, in: query, type: array, items: { type: string } }]
      responses: { 200: { schema: { type: array, items: { $ref: '#/definitions/Pet' } } } }
  /do/adopt:
    post:
      operationId: create_pet
      parameters: [{ name: pet, in: body, schema: { $ref: '#/definitions/Pet' } }]
  /do/rename:
    post:
      operationId: update_pet
      parameters: [{ name: id, in: formData, required: true, type: integer }]
definitions:
  Pet:
    allOf:
      - $ref: 'base.yaml#/Base'
      - required: [name]
        properties:
          name: { type: string }
          born: { type: string, format: date }
          secret: { type: string, format: password }
          parent: { $ref: '#/definitions/Pet' }
          owner: { $ref: '${service.url}/owner.json' }
`,
    );
    const app = await serve({ source: { openapi } });
    const { resources, provider } = await panelClient(app);
    expect(Object.keys(resources)).toEqual(['Pet']);
    expect(resources.Pet.operations).toEqual({
      findMany: 'GET /q/animals',
      count: 'GET /q/animals',
      create: 'POST /do/adopt',
    });
    const fields = fieldsOf(resources.Pet);
    expect(fields).toMatchObject({
      name: { create: 'required', nullable: false },
      born: { type: 'DateTime', isDay: true },
      secret: { control: 'password' },
      parent: { type: 'Json' },
      owner: { type: 'Json' },
    });
    expect(fields.id.create).toBeUndefined();
    const log = app.noted.join('\n');
    expect(log).toContain('owner.json: a reference to another address is never followed.');
    expect(log).toContain(
      'Left out POST /do/rename: it cannot be called, since its body is not plain JSON.',
    );
    expect(ids(await provider.getList('Pet', { filter: { name_in: ['Rex', 'Bo'] } }))).toEqual([
      '1',
    ]);
    expect(service.seen.map(({ url }) => url)).toEqual(['/v2/q/animals?name=Rex%2CBo']);
  });

  test('every way of paging gives the same rows, though the service cuts its pages short', async () => {
    const rows = numbers(1, 53).map((id) => ({ id, name: `Row ${id}` }));
    const cut = (from, size = 10) => rows.slice(+from, +from + Math.min(size, 10));
    const wrapped = object({ results: listOf(ref('Item')), count: whole });
    const lists = {
      offsets: [
        { query: { offset: whole, limit: whole } },
        ({ offset, limit }) => cut(offset, limit),
      ],
      sizes: [
        { query: { page: { ...whole, minimum: 0 }, per_page: whole } },
        ({ page }) => cut(page * 10),
      ],
      pages: [
        { query: { page: whole }, gives: wrapped },
        ({ page }) => ({ results: cut(page * 10 - 10), count: 53 }),
      ],
      limits: [{ query: { limit: whole } }, ({ limit }) => rows.slice(0, limit)],
      wholes: [{}, () => rows],
    };
    const paths = Object.entries(lists).map(([name, [list]]) =>
      collection(`/${name}`, 'Item', list),
    );
    const { provider, resources } = await overRest(
      openApi(Object.assign({}, ...paths), { Item }),
      (app) =>
        app.get('/api/:name', ({ params, query }, response) =>
          response.json(lists[params.name][1](query)),
        ),
    );
    expect(Object.keys(resources)).toHaveLength(5);
    for (const name of Object.keys(resources)) {
      const pages = await Promise.all(
        [1, 2, 3].map((number) => provider.getList(name, page(number))),
      );
      const more = pages.map(
        ({ total, pageInfo }, index) => pageInfo?.hasNextPage ?? total > 25 * (index + 1),
      );
      expect([name, pages.flatMap(ids).map(Number), more]).toEqual([
        name,
        numbers(1, 53),
        [true, true, false],
      ]);
    }
    const local = {
      sort: { field: 'name', order: 'DESC' },
      filter: { id_gt: 8, name_contains: 'ROW 1' },
    };
    expect(await provider.getList('Whole', { ...local, ...page(1, 2) })).toMatchObject({
      data: [{ id: '19' }, { id: '18' }],
      total: 10,
    });
  });

  test('a write keeps long numbers and days exact, and puts a refusal at its field', async () => {
    const Event = object({
      id: whole,
      size: whole,
      on: { ...text, format: 'date' },
      note: text,
      item_id: whole,
    });
    const paths = { ...collection('/events', 'Event'), ...collection('/items', 'Item') };
    const { provider, resources, seen } = await overRest(openApi(paths, { Event, Item }), (app) => {
      app.get('/api/events/:id', (_, response) =>
        response.type('json').send('{"id":9007199254740993,"size":9223372036854775807,"note":"x"}'),
      );
      app.put('/api/events/:id', (_, response) => response.status(204).end());
      app.post('/api/events', ({ body }, response) =>
        body.note
          ? response.status(201).location('/api/events/7').end()
          : response
              .status(422)
              .json({ detail: [{ loc: ['body', 'note'], msg: 'Say something' }] }),
      );
    });
    expect(fieldsOf(resources.Event).item_id).toMatchObject({
      kind: 'relation',
      target: 'Item',
      label: 'Item',
    });
    const id = '9007199254740993';
    await provider.update('Event', { id, data: { on: '2026-02-03T00:00:00.000Z', note: null } });
    expect([seen.at(-1).url, seen.at(-1).text]).toEqual([
      `/api/events/${id}`,
      `{"id":${id},"size":9223372036854775807,"on":"2026-02-03"}`,
    ]);
    expect((await provider.create('Event', { data: { note: 'y' } })).data.id).toBe('7');
    await expect(provider.create('Event', { data: {} })).rejects.toMatchObject({
      status: 422,
      body: { errors: { note: 'Say something' } },
    });
  });

  test('a record may be one of several, and a PUT on its collection gets the id in the body', async () => {
    const id = { ...whole, readOnly: true };
    const kind = (name, more) => object({ id, kind: { ...text, enum: [name] }, ...more }, ['kind']);
    const Pet = { oneOf: [kind('cat', { lives: whole }), kind('dog', { trick: text })] };
    const paths = {
      '/pets': {
        get: operation({ gives: listOf(ref('Pet')) }),
        put: operation({ takes: ref('Pet') }),
      },
    };
    const { provider, resources, seen } = await overRest(openApi(paths, { Pet }), (app) =>
      app.use((_, response) => response.json([{ id: 1, kind: 'cat', lives: 9 }])),
    );
    expect(fieldsOf(resources.Pet)).toMatchObject({
      kind: { values: ['cat', 'dog'], nullable: false },
      lives: { type: 'BigInt', nullable: true },
      trick: { type: 'String' },
    });
    await provider.update('Pet', { id: '1', data: { lives: '8' } });
    expect(seen.at(-1).body).toEqual({ id: 1, kind: 'cat', lives: 8 });
  });

  test('a nested path is left out until `fixed` fills it in', async () => {
    const document = openApi(
      { ...collection('/items', 'Item'), ...collection('/shops/{shop}/parts', 'Item') },
      { Item },
    );
    expect((await overRest(document)).log).toContain(
      'GET /shops/{shop}/parts: it needs shop, which `fixed` can give.',
    );
    const { provider, seen } = await overRest(
      document,
      (app) => app.use((_, response) => response.status(204).end()),
      { resources: { Part: { fixed: { shop: 'a b' } } } },
    );
    await provider.delete('Part', { id: '4' });
    expect(seen.at(-1)).toMatchObject({ method: 'DELETE', url: '/api/shops/a%20b/parts/4' });
  });
});
