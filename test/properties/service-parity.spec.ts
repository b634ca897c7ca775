/** @optimized */
import { expect, test } from '@jest/globals';
import { PrismaApi } from 'prisma-nestjs';
import { fixture, resolvers, toPrismaArgs } from '#fixtures/owned';
import { useApp } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { range } from '../support/garden.js';
import { dump, load, policies } from '../support/owned.js';
import { prismaCall } from '../support/prisma-call.js';
import { draws, randomOperation } from '../support/random-operation.js';

const SEED = Number(process.env.TEST_SEED ?? 20_312);
const SCALE = Number(process.env.TEST_RUNS ?? 1);
const strings = ['ann', 'ann', 'ann', 'bob', 'all', 'a', 'b'];

const owner = (id) => ['ann', 'ann', 'all', 'ann', 'bob'][id % 5];
const WORLD = {
  plot: range(6).map((id) => ({ id, label: 'ab'[id % 2], owner: owner(id) })),
  tag: range(6).map((id) => ({ id, owner: owner(id) })),
  plant: range(8).map((id) => ({
    id,
    name: 'ab'[id % 2],
    height: id % 3 ? id : null,
    owner: owner(id),
    secret: 'a',
    plotId: id % 7 || null,
  })),
  sign: range(4).map((id) => ({ id, owner: owner(id), plotId: id % 4 || null })),
  pest: range(6).map((id) => ({ id, owner: owner(id + 1), plantId: (id % 4) + 1 })),
  links: range(8).map((id) => [id, (id % 3) + 1]),
};

const refusing = (refuses) => ({
  canActivate: (execution) => !refuses(...execution.getArgs().slice(1)),
});

/** An app on its own database, which notes each hook that runs and each message that goes out. */
function side() {
  const db = useDatabase(fixture);
  const happened = [];
  const note =
    (name) =>
    ({ model, row, action }) =>
      void happened.push([name, model, row?.id, action]);
  const names = ['before', 'after', 'afterCreate', 'beforeUpdate', 'afterUpdate', 'afterDelete'];
  const app = useApp(() => ({
    module: {
      prisma: db.prisma,
      resolvers,
      policies,
      guards: {
        Plant: { anyUpdate: refusing(({ data, update }) => (data ?? update)?.name?.set === 'b') },
        Sign: { read: refusing((_, { req }) => req.headers.user === 'bob') },
      },
      computedInputs: { Tag: { owner: ({ context }) => context.req.headers.user } },
      hooks: { '*': Object.fromEntries(names.map((name) => [name, note(name)])) },
      pubSub: {
        publish: async (...message) => void happened.push(message),
        subscribe() {},
        unsubscribe() {},
      },
    },
  }));
  return { db, app, happened };
}
const [graphql, service] = [side(), side()];

/** Runs random operations through both doors, and gives how each one ended. */
async function compare(kind, seed, count) {
  const endings = [];
  const only = ({ name }) => !name.endsWith('Connection');
  for (const [index, random] of draws(seed, count).entries()) {
    if (index === 0 || (kind === 'mutation' && index % 50 === 0))
      for (const { db } of [graphql, service]) await load(db.prisma, WORLD);
    const { schema } = graphql.app;
    const call = prismaCall(
      schema,
      randomOperation(schema, kind, random, { strings, only }),
      toPrismaArgs,
      random,
    );
    // MySQL rounds a quotient where Prisma truncates it, and so Prisma loses the row.
    if (call.isEmpty || (provider === 'mysql' && /id: \{ ?divide/.test(call.query))) continue;
    const run = attempt(call.prepare);
    if (!run) continue;
    const { query } = call;
    const user = random.nextInt(0, 5) === 0 ? 'bob' : 'ann';

    const { data, errors = [] } = await graphql.app.with({ user }).send(query);
    // Only GraphQL can select a column of a group that it is not grouped by.
    if (errors[0]?.message.startsWith('The selection uses')) continue;
    const client = service.app.nest.get(PrismaApi).for({ req: { headers: { user } } });
    const got = await run(client).then(
      (value) => ({ value }),
      (error) => ({ error }),
    );

    if (errors.length === 0) {
      // A group also has the columns that it is grouped by.
      const matcher = query.includes('groupBy') ? 'toMatchObject' : 'toEqual';
      expect({ query, ...got })[matcher]({ query, value: data[call.field] });
    } else {
      // GraphQL reports each field that fails, and words a root guard's refusal as Nest does.
      const { message, extensions } = got.error ?? {};
      const reported = errors.map((error) => ({
        code: error.extensions.code,
        message:
          error.message === 'Forbidden resource' ? message : error.message.replace('[0]', ''),
      }));
      expect({ query, reported }).toEqual({
        query,
        reported: expect.arrayContaining([
          { code: extensions?.code, message: message?.replace('[0]', '') },
        ]),
      });
    }
    expect({ query, happened: service.happened.splice(0) }).toEqual({
      query,
      happened: graphql.happened.splice(0),
    });
    if (kind === 'mutation')
      expect({ query, ...(await dump(service.db.prisma)) }).toEqual({
        query,
        ...(await dump(graphql.db.prisma)),
      });
    endings.push(errors[0]?.extensions.code ?? 'answered');
  }
  return endings;
}

function attempt(prepare) {
  try {
    return prepare();
  } catch (error) {
    if (error.extensions?.code !== 'BAD_USER_INPUT') throw error;
  }
}

test.each([
  ['query', 250, 100, ['FORBIDDEN']],
  ['mutation', 300, 30, ['FORBIDDEN', 'NOT_FOUND', 'CONFLICT']],
])(
  'a %s has the same result, errors, rows and events through PrismaApi',
  async (kind, count, least, codes) => {
    const endings = await compare(kind, SEED, count * SCALE);
    expect(endings.filter((ending) => ending === 'answered').length).toBeGreaterThan(least);
    expect(endings).toEqual(expect.arrayContaining(codes));
    expect(endings).not.toContain('INTERNAL_SERVER_ERROR');
  },
);
