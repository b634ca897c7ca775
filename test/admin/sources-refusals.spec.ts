// What a panel over another service refuses: at the start, and on the route that passes its calls on.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { Test } from '@nestjs/testing';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { useApps } from '../support/app.js';
import { collection, object, openApi, operation, text } from '../support/openapi-documents.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { library, LIBRARY_RESOURCES, useServices } from '../support/services.js';

const startService = useServices();
const start = useApps();
const folder = scratchFolder();
afterAll(() => removeFolder(folder));
const file = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));

describe('a start is stopped', () => {
  let url;
  beforeAll(async () => {
    ({ url } = await startService((app) => {
      library().routes(app);
      app.all('/page', (_, response) => response.send('<!doctype html><p>Hello</p>'));
      app.all('/moved', (_, response) => response.redirect('/graphql?key=1'));
      app.all('/locked', (_, response) => response.status(401).end());
      app.all('/shy', (_, response) =>
        response.json({ errors: [{ message: 'No introspection.' }] }),
      );
      app.all('/silent', () => undefined);
      app.all('/hangs-up', (request) => request.socket.destroy());
      app.all('/elsewhere', (_, response) =>
        response.json(
          openApi({}, {}, { servers: [{ url: url.replace('127.0.0.1', 'localhost') }] }),
        ),
      );
    }));
  });
  const at = (kind, path, more) => () => ({ source: { [kind]: url + path, ...more } });
  const mapped = (Book) => () => ({
    ...at('graphql', '/graphql')(),
    resources: { Book: { ...LIBRARY_RESOURCES.Book, ...Book } },
  });
  const written = (name, content) => () => ({ source: { openapi: file(name, content) } });

  test.each([
    [/hangs-up cannot be reached \(/, at('graphql', '/hangs-up')],
    ['/silent did not answer within 50 ms', at('openapi', '/silent', { timeout: 50 })],
    ['/page did not answer in GraphQL', at('graphql', '/page')],
    ['/page is a web page', at('openapi', '/page')],
    ['redirect to /graphql, which is not followed', at('graphql', '/moved')],
    ['HTTP 401. Give it credentials in source.descriptionHeaders', at('openapi', '/locked')],
    ['refused introspection: "No introspection."', at('graphql', '/shy')],
    ['/shy is no OpenAPI document', at('openapi', '/shy')],
    ['names a server on another host, http://localhost', at('openapi', '/elsewhere')],
    ['names no server with a full address', written('a.json', JSON.stringify(openApi({})))],
    ['b.yaml:2:1: this is not valid YAML', written('b.yaml', 'openapi: 3.0.0\nopenapi: 3.1.0')],
    [/nothing to list in .*\nLeft out catalogue, lookUp/, at('graphql', '/graphql')],
    [
      '"catalog", which is no query of the service. Did you mean catalogue?',
      mapped({ list: 'catalog' }),
    ],
    [
      'resources.Book.list of PrismaAdminModule is catalogue, which needs branch',
      mapped({ fixed: {} }),
    ],
    ['has no argument "form". Did you mean from?', mapped({ arguments: { offset: 'form' } })],
    ['has no "count" in its result', mapped({ result: { total: 'count' } })],
    [
      'is burnEverything, which has no argument for the isbn of one Book',
      mapped({ delete: 'burnEverything' }),
    ],
    [
      'has "floor", which none of its operations takes',
      mapped({ fixed: { branch: 'a', floor: 1 } }),
    ],
    [
      'names "Author", which is no resource with an id',
      mapped({ references: { title: 'Author' } }),
    ],
    ['has no option "remove" here', mapped({ remove: 'discard' })],
    ['must have either graphql or openapi', () => ({ source: {} })],
    ['needs source', () => ({ resources: {} })],
    [
      'has a user name in its URL',
      () => ({ source: { graphql: url.replace('//', '//ann:secret@') } }),
    ],
    ['Cookies go in forwardCookies', at('graphql', '/graphql', { forwardHeaders: ['Cookie'] })],
  ])('with %s', async (message, options) => {
    const init = async () => {
      const builder = Test.createTestingModule({ imports: [PrismaAdminModule.forRoot(options())] });
      await (await builder.compile()).createNestApplication({ logger: false }).init();
    };
    await expect(init()).rejects.toThrow(message);
  });
});

describe.each([
  ['Express', 'apollo'],
  ['Fastify', 'mercurius'],
])('the route to the service, on %s', (_, driver) => {
  const guards = {
    canActivate: (context) => context.switchToHttp().getRequest().headers.user === 'ann',
  };
  const caller = async (options) => {
    const app = await start({
      graphql: [],
      driver,
      imports: [PrismaAdminModule.forRoot({ guards, ...options })],
    });
    return async (body, headers = {}) => {
      const response = await fetch(`${app.url}/admin/service`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', user: 'ann', ...headers },
        body: JSON.stringify(body),
      });
      return { status: response.status, headers: response.headers, text: await response.text() };
    };
  };

  test('passes on only the described calls of its own page, with the credentials that the user gave', async () => {
    const paths = {
      ...collection('/items', 'Item'),
      ...collection('/logs', 'Item'),
      '/items/reset': { get: operation() },
    };
    const document = openApi(paths, { Item: object({ id: text, name: text }) });
    document.components.securitySchemes = { key: { type: 'apiKey', in: 'header', name: 'X-Key' } };
    const service = await startService((app) => {
      app.get('/openapi.json', (_, response) => response.json(document));
      app.get('/api/items/moved', (_, response) => response.redirect('/api/items/1'));
      app.use((_, response) => response.cookie('theirs', '1').send('<script>alert(1)</script>'));
    });
    const source = {
      openapi: `${service.url}/openapi.json`,
      descriptionHeaders: { 'x-reader': 'secret' },
    };
    const call = await caller({ source, models: { Log: { readOnly: true } } });
    expect(service.seen.pop().headers['x-reader']).toBe('secret');
    const one = (id, more) => ({ operation: 'GET /items/{id}', path: { id }, ...more });

    const own = {
      authorization: 'Bearer for-the-app',
      cookie: 'session=1',
      'x-service-credentials': 'header:X-Key=k1',
    };
    const { headers } = await call(one('a?b#c'), own);
    const sent = service.seen.pop();
    expect([sent.url, sent.headers['x-key']]).toEqual(['/api/items/a%3Fb%23c', 'k1']);
    for (const name of [...Object.keys(own), 'x-reader', 'user'])
      expect(sent.headers).not.toHaveProperty(name);
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': 'application/json; charset=utf-8',
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'; sandbox",
    });
    expect(headers.has('set-cookie')).toBe(false);

    const refused = [
      [403, one('1'), { user: 'bob' }],
      [403, one('1'), { 'sec-fetch-site': 'same-site' }],
      [403, one('1'), { origin: service.url }],
      [415, one('1'), { 'content-type': 'text/plain' }],
      [403, { operation: 'GET /items/reset' }],
      [403, { operation: 'DELETE /logs/{id}', path: { id: 1 } }],
      [400, one('1', { query: { admin: true } })],
      [400, one('1', { header: { 'x-role': 'admin' } })],
      [400, one('1'), { 'x-service-credentials': 'header:X-Key=a%0Ab' }],
      [413, one('1', { body: 'x'.repeat(2 ** 20) })],
      ...['', '.', '..', '../logs', 'a\\b', '..;', '%2e%2e', 'reset', ['a']].map((id) => [
        400,
        one(id),
      ]),
    ];
    for (const [status, body, given] of refused)
      expect([body.path, given, (await call(body, given)).status]).toEqual([
        body.path,
        given,
        status,
      ]);
    expect(service.seen).toEqual([]);
    expect(await call(one('moved'))).toMatchObject({
      status: 502,
      text: expect.stringContaining('not followed'),
    });
    expect(service.seen).toHaveLength(1);
  });

  test('passes on the login, the allowed root fields, and the headers and cookies that it is told to', async () => {
    const service = await startService((app) => {
      app.use(
        (_, response, next) => (
          response.cookie('sid', '2', { path: '/graphql' }).cookie('other', '3'),
          next()
        ),
      );
      library().routes(app);
    });
    const login = { mutation: 'mutation ($card: String!) { signIn(card: $card) }', cookie: true };
    const source = {
      graphql: `${service.url}/graphql`,
      allow: ['openingHours'],
      forwardHeaders: ['Authorization'],
      forwardCookies: ['sid'],
    };
    const call = await caller({ source, login, resources: LIBRARY_RESOURCES, exclude: ['Writer'] });

    const loggedIn = await call(
      { query: login.mutation, variables: { card: '1234' } },
      { user: 'nobody' },
    );
    expect([loggedIn.text, loggedIn.headers.getSetCookie()]).toEqual([
      '{"data":{"signIn":"token-1"}}',
      ['sid=2; Path=/'],
    ]);
    const given = { authorization: 'Bearer token-1', cookie: 'app=1; sid=2' };
    expect((await call({ query: '{ openingHours }' }, given)).text).toContain('9 to 5');
    expect(service.seen.at(-1).headers.cookie).toBe('sid=2');

    service.seen.length = 0;
    for (const [status, query, headers] of [
      [403, '{ openingHours }', { user: 'nobody' }],
      [403, 'mutation { discard: burnEverything }'],
      [403, '{ everyWriter { id } }'],
      [403, '{ __schema { types { name } } }'],
      [400, 'mutation { ... on Mutation { burnEverything } }'],
      [400, 'query A { openingHours } mutation B { burnEverything }'],
      [400, '{ openingHours'],
    ])
      expect([query, (await call({ query }, headers)).status]).toEqual([query, status]);
    expect(service.seen).toEqual([]);
  });
});

test.each([
  [
    'basic',
    'username=ann&password=p%C3%A4ss',
    { url: '/api/items', authorization: 'Basic YW5uOnDDpHNz' },
  ],
  [{ query: 'key' }, 'query:key=a%26b&token=other', { url: '/api/items?key=a%26b' }],
])(
  'credentials %j reach the service from an app that parses no bodies',
  async (credentials, typed, expected) => {
    const service = await startService((app) => app.use((_, response) => response.json([])));
    const document = openApi(collection('/items', 'Item'), { Item: object({ id: text }) });
    const source = {
      openapi: file('items.json', JSON.stringify(document)),
      url: `${service.url}/api`,
      credentials,
    };
    const module = await Test.createTestingModule({
      imports: [PrismaAdminModule.forRoot({ source })],
    }).compile();
    const app = module.createNestApplication({ bodyParser: false, logger: false });
    await app.listen(0, '127.0.0.1');
    const headers = { 'content-type': 'application/json', 'x-service-credentials': typed };
    const statuses = [];
    for (const body of ['{"operation":"GET /items"}', '{', ' '.repeat(2 ** 20 + 1)])
      statuses.push(
        (await fetch(`${await app.getUrl()}/admin/service`, { method: 'POST', headers, body }))
          .status,
      );
    await app.close();
    expect(statuses).toEqual([200, 400, 413]);
    expect(
      service.seen.map(({ url, headers }) => ({ url, authorization: headers.authorization })),
    ).toEqual([expected]);
  },
);
