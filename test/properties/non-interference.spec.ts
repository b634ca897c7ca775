/** @optimized */
import { expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/owned';
import { startApp, useApp } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { range } from '../support/garden.js';
import { dump, load, MODELS, policies } from '../support/owned.js';
import { draws, randomOperation } from '../support/random-operation.js';

const SEED = Number(process.env.TEST_SEED ?? 20_304);
const SCALE = Number(process.env.TEST_RUNS ?? 1);
const strings = ['ann', 'ann', 'ann', 'bob', 'all', 'a', 'b'];

const [first, second] = [useDatabase(fixture), useDatabase(fixture)];
const apps = [first, second].map((db) =>
  useApp(() => ({ module: { prisma: db.prisma, resolvers, policies } })),
);

/**
 * Rows 1 to 5 are those that Ann may read, drawn from `open`. The rest, the secret column and
 * every link to them are drawn from `hidden`. Rows 6 and 7 always exist, so that open rows can refer to them.
 */
function world(open, hidden) {
  const source = (id) => (id <= 5 ? open : hidden);
  const pick = (id, items) => items[source(id).nextInt(0, items.length - 1)];
  const table = (columns) =>
    range(9)
      .filter((id) => id <= 7 || hidden.nextBoolean())
      .map((id) => ({
        id,
        owner: pick(id, id <= 5 ? ['ann', 'ann', 'all'] : ['bob', null]),
        ...columns(id),
      }));
  const plant = table((id) => ({
    name: pick(id, ['a', 'b']),
    height: pick(id, [null, 1, 5, 8]),
    plotId: pick(id, [null, ...range(7)]),
    secret: hidden.nextBoolean() ? 'a' : null,
  }));
  const tag = table(() => ({}));
  return {
    plant,
    tag,
    plot: table((id) => ({ label: pick(id, ['a', 'b']) })),
    sign: table((id) => ({
      plotId: pick(id, [null, { 1: 1, 2: 6, 3: 3, 6: 2, 7: 4, 8: 7 }[id] ?? null]),
    })),
    pest: table((id) => ({ plantId: pick(id, range(7)) })),
    links: plant.flatMap((a) =>
      tag.filter((b) => source(Math.max(a.id, b.id)).nextInt(0, 2) === 0).map((b) => [a.id, b.id]),
    ),
  };
}

test.each(range(3 * SCALE))(
  'queries cannot tell apart two databases that differ in what Ann may not read (%i)',
  async (round) => {
    const [open, one, other, ...queries] = draws(SEED + round, 203);
    await load(first.prisma, world(open.clone(), one));
    await load(second.prisma, world(open.clone(), other));
    expect(await dump(first.prisma)).not.toEqual(await dump(second.prisma));

    const answered = [];
    for (const random of queries) {
      const query = randomOperation(apps[0].schema, 'query', random, { strings });
      const [a, b] = await Promise.all(apps.map((app) => app.with({ user: 'ann' }).send(query)));
      expect({ query, ...a }).toEqual({ query, ...b });
      expect({
        query,
        codes: a.errors?.map(({ extensions }) => extensions?.code),
      }).not.toMatchObject({ codes: expect.arrayContaining(['INTERNAL_SERVER_ERROR']) });
      if (!a.errors) answered.push(query);
    }
    expect(answered.length).toBeGreaterThan(80);
    for (const part of ['Connection', 'search:']) expect(answered.join()).toContain(part);
  },
);

test('nor can entity look-ups', async () => {
  const start = (db) =>
    startApp({ subgraph: true, module: { prisma: db.prisma, resolvers, policies } });
  const subgraphs = [await start(first), await start(second)];
  const keys = MODELS.flatMap((__typename) => range(10).map((id) => ({ __typename, id })));
  keys.push(...range(8).map((plotId) => ({ __typename: 'Sign', plotId })));
  const query = `query ($keys: [_Any!]!) { _entities(representations: $keys) {
    ... on Plot { id label sign { id } plantsConnection { totalCount edges { cursor } } }
    ... on Plant { id name plot { id } _count { tags pests } }
    ... on Tag { id plants { id } }
    ... on Sign { id }
    ... on Pest { id }
  } }`;
  try {
    for (const round of range(5 * SCALE)) {
      const [open, one, other] = draws(SEED * round, 3);
      await load(first.prisma, world(open.clone(), one));
      await load(second.prisma, world(open.clone(), other));
      const [a, b] = await Promise.all(
        subgraphs.map((app) => app.with({ user: 'ann' }).data(query, { keys })),
      );
      expect(a).toEqual(b);
      expect(a._entities.slice(0, 50).map((row) => row?.id)).toEqual(
        keys.slice(0, 50).map(({ id }) => (id <= 5 ? id : undefined)),
      );
    }
  } finally {
    await Promise.all(subgraphs.map((app) => app.close()));
  }
});

test.each(range(3 * SCALE))(
  "mutations never change a row that is not Ann's, and one that fails changes nothing (%i)",
  async (round) => {
    const [open, hidden, ...mutations] = draws(SEED - round, 152);
    await load(first.prisma, world(open, hidden));
    // A row that Ann deletes takes its links with it, and one that she renumbers keeps them.
    const others = (tables, before) =>
      Object.entries(tables).flatMap(([name, rows]) =>
        rows
          .filter(({ owner }) => owner !== 'ann')
          .map(({ tags, plants, ...row }) => {
            const far = tags ? 'tag' : 'plant';
            const remains = ({ id }) =>
              [before.from, before.to].every((state) => state[far].some((item) => item.id === id));
            return { name, ...row, links: (tags ?? plants ?? []).filter(remains) };
          }),
      );

    let from = await dump(first.prisma);
    let changed = 0;
    for (const random of mutations) {
      const mutation = randomOperation(apps[0].schema, 'mutation', random, {
        strings,
        only: ({ name }) => !name.startsWith('deleteMany') || random.nextInt(0, 4) === 0,
      });
      // MySQL rounds a quotient where Prisma truncates it, and so Prisma loses the row.
      if (provider === 'mysql' && mutation.includes('id: { divide')) continue;
      const { errors } = await apps[0].with({ user: 'ann' }).send(mutation);
      const to = await dump(first.prisma);
      expect({ mutation, rows: others(to, { from, to }) }).toEqual({
        mutation,
        rows: others(from, { from, to }),
      });
      expect({
        log: apps[0].logged.at(-1),
        mutation,
        code: errors?.[0].extensions?.code,
      }).not.toMatchObject({ code: 'INTERNAL_SERVER_ERROR' });
      if (errors?.[0].path?.length === 1)
        expect({ mutation, ...to }).toEqual({ mutation, ...from });
      if (JSON.stringify(to) !== JSON.stringify(from)) changed++;
      from = to;
    }
    expect(changed).toBeGreaterThan(5);
  },
);
