/** @optimized */
import { expect, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { range, seedGarden } from '../support/garden.js';

const db = useDatabase(fixture, seedGarden);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers } }));
const start = useApps();

const negated = (depth) => `${'{"NOT":'.repeat(depth)}{}${'}'.repeat(depth)}`;
const withFilter =
  'query($where: PlotWhereInput) { countPlot plots { plants(take: 1) { id } } findFirstPlot(where: $where) { id } }';

async function refusal(target, query, variables = '{}') {
  let errors;
  // Sent as text, since JSON.stringify recurses too.
  const body = `{"query":${JSON.stringify(query)},"variables":${variables}}`;
  const send = async () =>
    ({ errors } = await (
      await fetch(`${target.url}/graphql`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
      })
    ).json());
  expect(await db.statementsOf(send)).toEqual([]);
  expect(errors[0].extensions.code).toBe('QUERY_TOO_COMPLEX');
  return errors[0].message;
}

test.each([
  [
    '5,000 aliases',
    `{ ${range(5000)
      .map((n) => `a${n}:countPlot`)
      .join(' ')} }`,
    undefined,
    'maxAliases',
  ],
  ['one field 20,000 times', `{ plots { ${'id '.repeat(20_000)} } }`, undefined, 'maxRepeats'],
  [
    '2,000 fragments',
    `{ plots { ${range(2000)
      .map((n) => `...f${n}`)
      .join(' ')} } }`,
    undefined,
    'maxRepeats',
  ],
  [
    'a filter nested 5,000 deep',
    `{ countPlot(where: ${negated(5000).replaceAll('"', '')}) }`,
    undefined,
    'maxInputDepth',
  ],
  ['a variable nested 5,000 deep', withFilter, `{"where":${negated(5000)}}`, 'maxInputDepth'],
  ['a variable nested 33 deep', withFilter, `{"where":${negated(32)}}`, 'maxInputDepth'],
  [
    'a selection nested 900 deep',
    `{ tags { ${'parent { '.repeat(900)} id ${'}'.repeat(900)} } }`,
    undefined,
    'maxDepth',
  ],
  [
    '10,001 values',
    withFilter,
    JSON.stringify({ where: { id: { in: range(10_001) } } }),
    'maxListLength',
  ],
])('%s: refused before any SQL', async (_, query, variables, option) => {
  expect(await refusal(app, query, variables)).toContain(`(${option})`);
});

test('what real clients send is within the defaults', async () => {
  await app.data(getIntrospectionQuery({ descriptions: true, specifiedByUrl: true }));
  await app.data(
    `{ ${range(500)
      .map((n) => `a${n}: __typename`)
      .join(' ')} }`,
  );
  await app.data(withFilter, { where: { id: { in: range(500) } } });
  expect((await app.data(withFilter, { where: JSON.parse(negated(31)) })).countPlot).toBe(3);
});

test("a syntax error is still GraphQL's to report", async () => {
  expect((await app.error(`{ plots { ${'id '.repeat(40)} "unclosed } }`)).message).toMatch(
    /Syntax Error/,
  );
});

test('each limit can be set', async () => {
  const own = await start({
    module: {
      prisma: db.prisma,
      resolvers,
      maxDocumentSize: 300,
      maxBulkRows: 2,
      maxListLength: 3,
      maxAliases: 1,
      maxInputDepth: 4,
    },
  });
  const tags = (count) => range(count, 10).map((id) => `{ id: ${id}, word: "x" }`);
  expect(await refusal(own, `{ countPlot } # ${'x'.repeat(300)}`)).toContain(
    'maximum of 300 (maxDocumentSize)',
  );
  expect(await refusal(own, '{ a: countPlot b: countPlot }')).toContain('(maxAliases)');
  expect(
    await refusal(own, '{ plots { plants(where: { id: { in: [1, 2, 3, 4] } }) { id } } }'),
  ).toContain('(maxListLength)');
  expect(await refusal(own, `mutation { createManyTag(data: [${tags(3)}]) { count } }`)).toContain(
    '(maxBulkRows)',
  );
  expect(
    await refusal(
      own,
      `mutation { updateTag(where: { id: 1 }, data: { children: { create: [${tags(2)}], connect: { id: 2 } } }) { id } }`,
    ),
  ).toContain('(maxBulkRows)');
  expect(await own.data(`mutation { createManyTag(data: [${tags(2)}]) { count } }`)).toEqual({
    createManyTag: { count: 2 },
  });
});

test('a GET request is held to them too', async () => {
  const own = await start({ module: { prisma: db.prisma, resolvers, maxAliases: 1 } });
  const response = await fetch(
    `${own.url}/graphql?query=${encodeURIComponent('{ a: countPlot b: countPlot }')}`,
    { headers: { 'apollo-require-preflight': '1' } },
  );
  expect([response.status, (await response.json()).errors[0].message]).toEqual([
    400,
    expect.stringContaining('maxAliases'),
  ]);
});
