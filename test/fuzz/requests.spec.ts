// What a running server parses itself. None of it may end in an internal error.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parse, subscribe } from 'graphql';
import { PubSub } from 'graphql-subscriptions';
import { jsonMutationsOf, mutationsOf } from '../support/mutations.js';
import { announcement, download, png, send, upload } from '../uploads/support/files.js';
import { fuzz } from './support/outcomes.js';
import { isAnswer, isSuccess, useServed } from './support/served.js';

const pubSub = new PubSub();
const { app, simple } = await useServed({ pubSub });

const EXTREMES = [
  ...[2 ** 31, 2 ** 53 - 1, 1e308, '9'.repeat(19), '1e9999', '\0', '\uD800'],
  ...['+275760-09-13T00:00:00Z', '-000001-01-01T00:00:00Z', '0000-01-01T00:00:00Z'],
];
const encoded = (text) => Buffer.from(text).toString('base64url');
const decoded = (text) => Buffer.from(text, 'base64url').toString();

/** Changes to the text itself, to the JSON in it, and to that JSON's values. */
const opaque = (samples) =>
  fc.oneof(mutationsOf(samples), mutationsOf(samples.map(decoded)).map(encoded), {
    weight: 2,
    arbitrary: jsonMutationsOf(
      samples.map(decoded).map((text) => JSON.parse(text)),
      [],
      EXTREMES,
    ).map(encoded),
  });

test('cursors', async () => {
  const page = (column) => `query ($after: String) {
    page: readingsConnection(first: 2, after: $after, orderBy: { ${column}: asc }) { edges { cursor } }
  }`;
  const inputs = await Promise.all(
    ['text', 'ratio', 'done', 'at', 'big', 'price', 'sky'].map(async (column) => {
      const { edges } = (await app.data(page(column))).page;
      return fc.tuple(fc.constant(column), opaque(edges.map(({ cursor }) => cursor)));
    }),
  );
  await fuzz(200, fc.oneof(...inputs), async ([column, after]) =>
    isAnswer(await app.send(page(column), { after }), app),
  );
});

test('node ids', async () => {
  const { readings, marks } = await app.data('{ readings { nodeId } marks { nodeId } }');
  await fuzz(120, opaque([...readings, ...marks].map(({ nodeId }) => nodeId)), async (id) =>
    isAnswer(await app.send('query ($id: ID!) { node(nodeId: $id) { nodeId } }', { id }), app),
  );
});

test('the ids of the simple grammar', async () => {
  const [{ id: sample }] = (await simple.data('{ allMarks { id } }')).allMarks;
  const ids = fc.oneof(mutationsOf([sample]), jsonMutationsOf([JSON.parse(sample)], [], EXTREMES));
  await fuzz(100, ids, async (id) =>
    isAnswer(await simple.send('query ($id: ID!) { Mark(id: $id) { id } }', { id }), app),
  );
});

const WHERE = {
  OR: [{ id: { in: [1, 2] } }, { text: { contains: 'a' }, sky: { not: { equals: 'FOG' } } }],
  at: { gte: '2024-01-01T00:00:00Z' },
  price: { lt: '2.5' },
  big: { gt: '1' },
  ratio: { lte: 1 },
  blob: { equals: 'AP8=' },
  marks: { some: { name: { startsWith: 'a' } } },
};

test('REST parameters and keys', () => {
  const texts = mutationsOf(
    [
      '?where[id][in][]=1&where[id][in][]=2&where[text][contains]=a%20b&take=5&skip=0&count=true',
      '?where[OR][0][at][lt]=2030-01-01&where[OR][1][raw][equals]={"a":1}&where[done][equals]=null',
      '?orderBy[price]=desc&orderBy[_nulls]=last&search=a+1',
      '?select=id,marks.name&include=marks.reading&includeTake=2&orderBy=[{"id":"asc"}]',
    ],
    ['%00', '%ff', '%5B', 'NOT', 'marks', '_count', 'big', 'blob', 'path', '2147483648'],
  ).map((text) => `readings?${text.replace(/^\?/, '')}`);
  const filters = jsonMutationsOf([WHERE], ['NOT', 'equals', 'in', 'raw', 'mode'], EXTREMES).map(
    (json) => `readings?where=${encodeURIComponent(json)}`,
  );
  const keys = mutationsOf(['1/a/5/2024-02-29T10:00:00.123Z'], ['%00', '%ff']).map(
    (text) => `marks/${text.replaceAll('..', '')}`,
  );
  return fuzz(350, fc.oneof(texts, texts, filters, keys), async (path) =>
    isSuccess(await app.rest.send(`GET /${path}`), app),
  );
});

test('REST bodies and If-Match', () => {
  const row = { text: 'b', ratio: 1, at: '2024-01-01T00:00:00Z', big: '1', price: '2', raw: {} };
  const tags = mutationsOf(['"1"', 'W/"12"', '*']).map((tag) => tag.replace(/[^ -~]/g, ''));
  return fuzz(
    150,
    fc.tuple(
      jsonMutationsOf([row], ['blob', 'sky', 'marks'], EXTREMES),
      fc.oneof(fc.constant('*'), tags),
    ),
    async ([body, tag]) =>
      isSuccess(await app.rest.send('PATCH /readings/2', body, { 'if-match': tag }), app),
  );
});

test.each([
  ['the first half of an emoji', '"\\ud83d"', 'BAD_USER_INPUT'],
  ['the second half of one', '"\\ude00 b"', 'BAD_USER_INPUT'],
  ['objects 9,000 deep', `${'{"a":'.repeat(9000)}1${'}'.repeat(9000)}`, 'QUERY_TOO_COMPLEX'],
])('a JSON value with %s is refused', async (_, raw, code) => {
  const problem = await app.rest.problem('PATCH /readings/2', `{"raw":${raw}}`);
  expect(problem).toMatchObject({ status: 400, code });
});

test('an upload token that was changed is refused', async () => {
  const token = await upload(app, 'Reading.picture');
  const store = async (picture) => {
    const isStored = isSuccess(await app.rest.send('PATCH /readings/1', { picture }), app);
    expect(isStored && picture !== token).toBe(false);
    return isStored;
  };
  await fuzz(
    100,
    fc.oneof({ weight: 9, arbitrary: mutationsOf([token]) }, fc.constant(token)),
    store,
  );
});

test("a file's name and type, from its ticket to its download", () =>
  fuzz(
    30,
    fc.record({
      name: mutationsOf(['C:\\fakepath\\my café.v2.png', '../.a']),
      type: fc.oneof(fc.constant('image/png'), mutationsOf(['image/png; a=b'])),
    }),
    async (more) => {
      const ticket = await app.rest.send(
        'POST /uploads',
        announcement('Reading.picture', png(), more),
      );
      if (!isSuccess(ticket, app)) return false;
      const sent = await send(ticket.body);
      if (!isSuccess({ status: sent.status, body: sent }, app)) return false;
      const stored = await app.rest.send('PATCH /readings/1', { picture: ticket.body.token });
      if (!isSuccess(stored, app)) return false;
      expect((await download(stored.body.pictureUrl)).bytes.equals(png())).toBe(true);
      return true;
    },
  ));

test('after any message on its topic, a subscriber still gets events', async () => {
  const TOPIC = 'prisma-nestjs:Reading:deleted';
  let sample;
  await pubSub.subscribe(TOPIC, (message) => (sample ??= message));
  const data = { id: 3, text: 'a', at: '2024-01-01T00:00:00Z', big: '1', price: '2', sky: 'FOG' };
  await app.rest.json('POST /readings', data);
  await app.rest.send('DELETE /readings/3');

  const last = { ...sample, rows: [{ ...sample.rows[0], id: 99 }], stored: undefined };
  const document = parse(`subscription {
    event: readingDeleted(where: { price: { gt: "1" } }) { id text at big price sky blob raw }
  }`);
  await fuzz(
    80,
    jsonMutationsOf([sample], ['rows', 'stored', 'source'], EXTREMES),
    async (text) => {
      const events = await subscribe({
        schema: app.schema,
        document,
        contextValue: { req: { headers: {} } },
      });
      await pubSub.publish(TOPIC, JSON.parse(text));
      await pubSub.publish(TOPIC, structuredClone(last));
      const seen = [];
      for await (const { data: event, errors } of events) {
        // A row that lacks a value, or has too large a one, is an error of that event alone.
        for (const { message } of errors ?? [])
          expect(message).toMatch(/^Cannot return null|cannot represent/);
        seen.push(event?.event.id);
        if (seen.at(-1) === 99) break;
      }
      app.logged.length = 0;
      expect(seen.at(-1)).toBe(99);
      return seen.length > 1;
    },
  );
});
