import { createHash } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import { Args, Int, Resolver, Subscription } from '@nestjs/graphql';
import { execute, parse, subscribe } from 'graphql';
import { fixture, PlotWhereInput, resolvers } from '#fixtures/garden';
import { useApp, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { BATCHING, DRIVERS } from '../support/drivers.js';
import { seedGarden } from '../support/garden.js';
import { branches } from '../support/repeating.js';
import { overSocket } from '../support/sockets.js';

const db = useDatabase(fixture, seedGarden);
const start = useApps();
const isNest11 = process.env.TEST_NEST === '11';
const [CURRENT, LEGACY] = ['graphql-transport-ws', 'graphql-ws'];

@Resolver()
class Events {
  @Subscription(() => Int, { resolve: () => 3 })
  async *counted(@Args('where', { type: () => PlotWhereInput, nullable: true }) _where) {
    yield {};
  }
}

const LIMITS = { maxDocumentSize: 600, maxAliases: 3, maxRepeats: 8, maxConditions: 20 };
const serving = (driver, graphql = {}) => ({
  driver,
  graphql,
  providers: [Events],
  module: { prisma: db.prisma, resolvers, ...LIMITS },
});

/** For each limit, an operation whose one field gives 3, either just within it or just past. */
function operations(kind, extra, field = kind === 'query' ? 'countPlot' : 'counted') {
  const one = `${kind} { ${field} }`;
  return {
    maxDocumentSize: { query: `${one} #`.padEnd(600 + extra, 'x') },
    maxAliases: { query: `${kind} { ${`a: ${field} `.repeat(3 + extra)} }` },
    maxRepeats: { query: `${kind} { ${`${field} `.repeat(8 + extra)} }` },
    maxConditions: {
      query: `${kind} ($w: PlotWhereInput!) { ${field}(where: { OR: [$w, $w] }) }`,
      variables: { w: branches(10 + extra) },
    },
  };
}

function expectRefusal({ errors }, limit) {
  expect(errors?.[0]).toMatchObject({
    message: expect.stringContaining(`(${limit})`),
    extensions: { code: 'QUERY_TOO_COMPLEX' },
  });
}

/** `isEarly` is whether the transport refuses before validation, which would report the unknown field. */
async function expectLimited(send, { kind = 'query', isEarly = true, without = [] } = {}) {
  const [under, over] = [operations(kind, 0), operations(kind, 1)];
  for (const limit of Object.keys(LIMITS).filter((name) => !without.includes(name))) {
    const { data, errors } = await send(under[limit]);
    expect([limit, errors, Object.values(data ?? {})]).toEqual([limit, undefined, [3]]);
    const sent = await db.statementsOf(async () => expectRefusal(await send(over[limit]), limit));
    expect(sent).toEqual([]);
    if (isEarly && limit !== 'maxConditions')
      expectRefusal(await send(operations(kind, 1, 'unknown')[limit]), limit);
  }
}

const PREFLIGHT = { 'apollo-require-preflight': '1' };

async function fetched(app, { search = '', headers = {}, ...init }) {
  const response = await fetch(`${app.url}/graphql${search}`, {
    method: init.body ? 'POST' : 'GET',
    headers: { ...PREFLIGHT, ...headers },
    ...init,
  });
  const text = await response.text();
  return JSON.parse(/^data: (.+)$/m.exec(text)?.[1] ?? text);
}

const posted = (app, body, headers = {}) =>
  fetched(app, {
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json', ...headers },
  });

const parameters = ({ query, variables = {} }) =>
  new URLSearchParams({ query, variables: JSON.stringify(variables) });

const asTree = ({ query, variables }) => ({
  query: parse(query, { noLocation: true }),
  variables,
});
/** A tree has no comments. */
const TREE = { without: ['maxDocumentSize'] };

describe.each(DRIVERS)('%s', (driver) => {
  const app = useApp(() => serving(driver, BATCHING[driver]));

  test('POST', () => expectLimited((operation) => posted(app, operation)));

  test.each([0, 1100])('GET, behind %i other parameters', (count) =>
    expectLimited((operation) =>
      fetched(app, { search: `?${'&'.repeat(count)}${parameters(operation)}` }),
    ),
  );

  test('a batch', () =>
    expectLimited(async (operation) => [await posted(app, [operation])].flat()[0]));

  test('the operations of a batch share the limits on inputs, and requests do not', async () => {
    const query = 'query ($w: PlotWhereInput) { countPlot(where: $w) }';
    const literal = `{ countPlot(where: { OR: [${'{ id: { gt: 0 } }'.repeat(5)}] }) }`;
    for (const operation of [{ query, variables: { w: branches(5) } }, { query: literal }]) {
      const errorsOf = async (count) =>
        (await posted(app, Array(count).fill(operation))).filter(({ errors }) => errors);
      expect([await errorsOf(4), await errorsOf(4)]).toEqual([[], []]);
      const refused = await errorsOf(6);
      expect(refused).toHaveLength(2);
      expectRefusal(refused[0], 'maxConditions');
    }
  });

  test('a refusal before parsing has the status 400', async () => {
    const search = parameters(operations('query', 1).maxAliases);
    const response = await fetch(`${app.url}/graphql?${search}`, { headers: PREFLIGHT });
    expect(response.status).toBe(400);
  });

  test.each([
    ['with locations', {}, {}],
    ['without', { noLocation: true }, TREE],
  ])('the schema itself, given a document %s', async (_, parsing, options) => {
    const args = ({ query, variables }) => ({
      schema: app.schema,
      document: parse(query, parsing),
      variableValues: variables,
      contextValue: {},
    });
    await expectLimited((operation) => execute(args(operation)), { ...options, isEarly: false });
    const first = async (operation) => {
      const result = await subscribe(args(operation));
      return result.errors ? result : (await result.next()).value;
    };
    await expectLimited(first, { ...options, kind: 'subscription', isEarly: false });
  });

  if (driver !== 'apollo') {
    test('a body of application/graphql', () =>
      expectLimited(
        ({ query }) =>
          fetched(app, { body: query, headers: { 'content-type': 'application/graphql' } }),
        { without: ['maxConditions'] },
      ));
  }

  if (driver === 'yoga') {
    test('a multipart body', () =>
      expectLimited((operation) => {
        const body = new FormData();
        body.set('operations', JSON.stringify(operation));
        return fetched(app, { body });
      }));

    test('server-sent events', () =>
      expectLimited((operation) => posted(app, operation, { accept: 'text/event-stream' }), {
        kind: 'subscription',
      }));
  }

  if (driver === 'mercurius') {
    test('a tree in JSON, behind text that is no GraphQL', async () => {
      const own = await start({
        ...serving(driver),
        module: { prisma: db.prisma, resolvers, ...LIMITS, maxDocumentSize: 100_000 },
      });
      const send = (operation) => {
        const { query, variables } = asTree(operation);
        return posted(own, { query: JSON.stringify({ '\ud800': 0, ...query }), variables });
      };
      await expectLimited(send, TREE);
    });
  }
});

describe('a persisted query, which the request does not show', () => {
  const stored = new Map();
  const store = (query) => {
    const hash = createHash('sha256').update(query).digest('hex');
    stored.set(hash, query);
    return hash;
  };
  const get = async (key) => stored.get(key.replace('apq:', ''));
  const OPTIONS = {
    apollo: { persistedQueries: { cache: { get, set() {}, delete() {} } } },
    mercurius: {
      persistedQueryProvider: {
        isPersistedQuery: () => true,
        getHash: ({ extensions }) => extensions.persistedQuery.sha256Hash,
        getQueryFromHash: get,
      },
    },
    yoga: {
      plugins: [
        {
          onParams: async ({ params, setParams }) =>
            setParams({ ...params, query: await get(params.extensions.persistedQuery.sha256Hash) }),
        },
      ],
    },
  };

  test.each(DRIVERS)('%s', async (driver) => {
    const app = await start(serving(driver, OPTIONS[driver]));
    const send = ({ query, variables }) =>
      posted(app, {
        variables,
        extensions: { persistedQuery: { version: 1, sha256Hash: store(query) } },
      });
    await expectLimited(send, { isEarly: driver !== 'apollo' });
  });
});

const legacy = { subscriptions: { 'subscriptions-transport-ws': true } };
const SOCKETS = [
  ['apollo', { subscriptions: { 'graphql-ws': true } }, CURRENT],
  ['apollo', { installSubscriptionHandlers: true }, isNest11 ? LEGACY : CURRENT],
  ['yoga', { subscriptions: true }, CURRENT],
  ['mercurius', { subscription: { fullWsTransport: true } }, CURRENT],
  ['mercurius', { subscription: { fullWsTransport: true } }, LEGACY],
  ...(isNest11 ? ['apollo', 'yoga'].map((driver) => [driver, legacy, LEGACY]) : []),
];

describe.each(SOCKETS)('a socket of %s with %j, speaking %s', (driver, graphql, protocol) => {
  const app = useApp(() => serving(driver, graphql));
  const send = (operation) => overSocket(app.url, protocol, operation);

  test.each(['query', 'subscription'])('a %s', (kind) => expectLimited(send, { kind }));

  if (protocol === LEGACY || driver === 'mercurius') {
    test.each(['query', 'subscription'])('a %s as a tree, with a false source', (kind) =>
      expectLimited(
        (operation) => {
          const tree = asTree(operation);
          for (const definition of tree.query.definitions)
            definition.loc = { start: 0, end: 1, source: { body: '{ a }' } };
          return send(tree);
        },
        { kind, ...TREE },
      ),
    );
  }
});

test("the app's own hooks still run, after ours", async () => {
  const seen = [];
  const note = async () => void seen.push('called');
  const { maxAliases: under } = operations('subscription', 0);
  const { maxAliases: over } = operations('subscription', 1);
  for (const [driver, graphql] of [
    ['apollo', { subscriptions: { 'graphql-ws': { onSubscribe: note } } }],
    ['mercurius', { subscription: true, hooks: { preSubscriptionExecution: note } }],
  ]) {
    const { url } = await start(serving(driver, graphql));
    expectRefusal(await overSocket(url, CURRENT, over), 'maxAliases');
    expect(seen).toEqual([]);
    expect(await overSocket(url, CURRENT, under)).toEqual({ data: { a: 3 } });
    expect(seen.splice(0)).toEqual(['called']);
  }
});
