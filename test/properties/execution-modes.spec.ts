/** @optimized */
import { expect, test } from '@jest/globals';
import { fixture, relationResolvers, resolvers } from '#fixtures/owned';
import { useApp } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { range } from '../support/garden.js';
import { load, policies } from '../support/owned.js';
import { draws, randomOperation } from '../support/random-operation.js';

const SEED = Number(process.env.TEST_SEED ?? 20_305);
const owner = (id) => ['ann', 'all', 'ann', 'bob', 'ann'][id % 5];

// Plots 1 and 2, and tag 1, have enough plants for their pages to be ranked.
const db = useDatabase(fixture, (prisma) =>
  load(prisma, {
    plot: range(5).map((id) => ({ id, label: 'ab'[id % 2], owner: owner(id) })),
    tag: range(4).map((id) => ({ id, owner: owner(id) })),
    plant: range(300).map((id) => ({
      id,
      name: 'ab'[id % 3 && 1],
      height: id % 4 ? id % 9 : null,
      owner: owner(id),
      plotId: id < 9 ? id % 5 || null : (id % 2) + 1,
    })),
    sign: range(3).map((id) => ({ id, owner: owner(id), plotId: id })),
    pest: range(9).map((id) => ({ id, owner: 'ann', plantId: [1, 2, 4][id % 3] })),
    links: [...range(150).map((id) => [id, 1]), ...range(12).map((id) => [id, (id % 3) + 2])],
  }),
);

/** Overrides every relation. With a context of its own for each call, nothing can be batched. */
function overriding(contextOf) {
  return relationResolvers.map((Base) => {
    class Override extends Base {}
    for (const name of Object.getOwnPropertyNames(Base.prototype).filter(
      (key) => key !== 'constructor',
    )) {
      Override.prototype[name] = function (parent, context, args) {
        return Base.prototype[name].call(this, parent, contextOf(context), args);
      };
    }
    return Override;
  });
}

const rootResolvers = resolvers.filter((item) => !relationResolvers.includes(item));
// An extension, even an empty one, has every row come through a call on its model.
const serve = (module, extended = false) =>
  useApp(() => ({
    module: {
      prisma: extended ? db.prisma.$extends({}) : db.prisma,
      policies,
      reads: 'auto',
      ...module,
    },
  }));
const planned = serve({ resolvers, jit: false });
const others = {
  compiled: serve({ resolvers, jit: true }),
  batched: serve({ resolvers: [...rootResolvers, ...overriding((context) => context)] }),
  'one by one': serve(
    {
      resolvers: [...rootResolvers, ...overriding(({ prisma, req }) => ({ prisma, req }))],
    },
    true,
  ),
};

test('the modes do differ in how they load', async () => {
  const count = async (app) =>
    (await db.statementsOf(() => app.with({ user: 'ann' }).data('{ plots { plants { id } } }')))
      .length;
  expect(await count(planned)).toBe(provider === 'mysql' ? 2 : 1);
  expect(await count(others.batched)).toBe(2);
  expect(await count(others['one by one'])).toBe(5);
});

test('a variable of a recursive input type gives the same answer when compiled', async () => {
  const query = `query ($where: PlantWhereInput = { id: { lt: 4 } }, $take: Int, $ids: Boolean!) {
    plants(where: $where, take: $take) { name id @include(if: $ids) } }`;
  const where = { OR: { plot: { is: { plants: { some: { id: { equals: 2 } } } } } } };
  for (const variables of [
    { where, take: 3, ids: true },
    { ids: false },
    { where: null, ids: true },
  ]) {
    const answer = (app) => app.with({ user: 'ann' }).data(query, variables);
    const expected = await answer(planned);
    expect(await answer(others.compiled)).toEqual(expected);
  }
});

test('an unset variable inside a literal is absent when compiled, and not null', async () => {
  const query = 'query ($height: Int) { countPlant(where: { height: { equals: $height } }) }';
  // Mercurius compiles a document on its second use.
  for (const app of [planned, others.compiled, others.compiled])
    expect(await app.with({ user: 'ann' }).data(query)).toEqual({ countPlant: 240 });
});

test('planned, compiled, batched and one-by-one execution give the same answers', async () => {
  // Which of several errors is met first depends on timing, and a failed field takes its siblings with it.
  const answer = async (app, query) => {
    const { data, errors } = await app.with({ user: 'ann' }).send(query);
    return {
      query,
      data,
      failed: errors !== undefined,
      refusesOrder: errors?.some(({ message }) => /may not order/.test(message)) ?? false,
    };
  };
  let answered = 0;
  for (const random of draws(SEED, Number(process.env.TEST_RUNS ?? 150))) {
    const query = randomOperation(planned.schema, 'query', random, {
      strings: ['a', 'b', 'ann'],
      only: ({ name }) => !/^(count|aggregate|groupBy)/.test(name),
    });
    const expected = await answer(planned, query);
    for (const [mode, app] of Object.entries(others)) {
      const given = await answer(app, query);
      // Only compiled reads can order by what a policy protects.
      if (mode !== 'one by one' || !given.refusesOrder)
        expect({ mode, ...given }).toEqual({ mode, ...expected });
    }
    if (!expected.failed) answered++;
  }
  expect(answered).toBeGreaterThan(60);
}, 180_000);
