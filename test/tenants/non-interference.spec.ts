/** @optimized */
// Two databases differ only in what belongs to Bob's teams. Whatever Ann sends, she cannot tell them
// apart by an answer or an event, and his rows stay as they are.
import { expect, test } from '@jest/globals';
import { PubSub } from 'graphql-subscriptions';
import { provider } from '../support/database.js';
import { userOf } from '../support/owned.js';
import { draws, randomOperation } from '../support/random-operation.js';
import { until } from '../support/subscriber.js';
import { load, policies, range, useTeams } from './support/teams.js';

const SEED = Number(process.env.TEST_SEED ?? 20_502);
const SCALE = Number(process.env.TEST_RUNS ?? 1);
const strings = ['ann', 'ann', 'ann', 'bob', 'cat'];
const BOBS = [4, 5, 6];
const MARK = 999;
const COLUMNS = {
  Team: 'id name',
  Member: 'teamId userId role',
  Task: 'id title teamId',
  Label: 'id teamId',
};
const TOPICS = Object.keys(COLUMNS).flatMap((model) =>
  ['created', 'updated', 'deleted'].map((event) => [model, event]),
);

const databases = [useTeams(), useTeams()];

function world(open, hidden, areTeamsListed) {
  const pick = (source, items) => items[source.nextInt(0, items.length - 1)];
  const rows = (columns) => [
    ...range(4).map((id) => ({ id, ...columns(open, [1, 2, 3]) })),
    ...range(4, 5).flatMap((id) =>
      hidden.nextBoolean() ? [{ id, ...columns(hidden, BOBS) }] : [],
    ),
  ];
  const task = rows((source, teams) => ({
    teamId: pick(source, teams),
    title: pick(source, strings),
  }));
  const label = rows((source, teams) => ({ teamId: pick(source, teams) }));
  return {
    user: ['ann', 'bob', 'cat'].map((id) => ({ id })),
    team: range(6).map((id) => ({
      id,
      name: pick(id < 4 || areTeamsListed ? open : hidden, strings),
    })),
    member: range(6).flatMap((teamId) => [
      { teamId, userId: teamId < 4 ? 'ann' : 'bob' },
      ...((teamId < 4 ? open : hidden).nextBoolean() ? [{ teamId, userId: 'cat' }] : []),
    ]),
    task,
    label,
    links: task.flatMap((a) =>
      label
        .filter((b) => a.id < 5 === b.id < 5 && (a.id < 5 ? open : hidden).nextBoolean())
        .map((b) => [a.id, b.id]),
    ),
  };
}

async function rowsOfBob(prisma) {
  const byId = { orderBy: { id: 'asc' } };
  const include = {
    members: { orderBy: { userId: 'asc' } },
    tasks: { ...byId, include: { labels: byId } },
    labels: { ...byId, include: { tasks: byId } },
  };
  return prisma.team.findMany({ where: { id: { in: BOBS } }, ...byId, include });
}

async function serve(db, areTeamsListed) {
  const orMark = (model) => ({
    ...policies[model],
    read: (context) =>
      (model === 'Team' && areTeamsListed) || {
        OR: [policies[model].read(context), model === 'Member' ? { teamId: MARK } : { id: MARK }],
      },
  });
  const pubSub = new PubSub();
  const app = await db.serve({
    pubSub,
    policies: {
      ...policies,
      ...Object.fromEntries(Object.keys(COLUMNS).map((model) => [model, orMark(model)])),
      User: { read: true, update: (context) => ({ id: userOf(context) }) },
    },
  });
  const heard = await Promise.all(
    TOPICS.map(([model, event]) =>
      app.listen(
        'ann',
        `${model.toLowerCase()}${event[0].toUpperCase()}${event.slice(1)} { ${COLUMNS[model]} }`,
      ),
    ),
  );
  const isMark = (row) => row?.id === MARK || row?.teamId === MARK;
  /** The events since the last call. A row that everyone may read follows them on each topic. */
  const events = async () => {
    const mark = { id: MARK, teamId: MARK, userId: '', role: '', name: '', title: '' };
    for (const [model, event] of TOPICS)
      await pubSub.publish(`prisma-nestjs:${model}:${event}`, { rows: [mark] });
    await until(() => heard.every(({ rows, errors }) => isMark(rows.at(-1)) || errors.length > 0));
    expect(heard.flatMap(({ errors }) => errors)).toEqual([]);
    return heard.flatMap(({ rows }, index) =>
      rows
        .splice(0)
        .slice(0, -1)
        .map((row) => ({ topic: TOPICS[index].join(' '), ...row })),
    );
  };
  return { ...app, events };
}

test.each(range(2 * SCALE))(
  "Ann's writes and events tell nothing of Bob's rows, and leave them alone (%i)",
  async (round) => {
    const areTeamsListed = round % 2 === 0;
    const apps = [
      await serve(databases[0], areTeamsListed),
      await serve(databases[1], areTeamsListed),
    ];
    const reset = async (random) => {
      const [open, ...hidden] = draws(random.nextInt(0, 1e9), 3);
      for (const [at, { prisma }] of databases.entries())
        await load(prisma, world(open.clone(), hidden[at], areTeamsListed));
    };
    const totals = { written: 0, events: 0, refused: 0 };

    for (const [step, random] of draws(SEED + round, 200).entries()) {
      if (step % 25 === 0) await reset(random);
      if (step % 10 === 0) {
        const { task } = apps[step % 20 ? 0 : 1].api('bob');
        await task.create({ data: { id: 100 + step, teamId: 4 } });
        await task.updateMany({ where: { teamId: { in: BOBS } }, data: { title: 'ann' } });
        await task.deleteMany({ where: { id: 100 + step } });
      }
      const mutation = randomOperation(apps[0].schema, 'mutation', random, { strings });
      // MySQL rounds a quotient where Prisma truncates it, and so Prisma loses the row.
      if (provider === 'mysql' && /(id|Id): { divide/.test(mutation)) continue;
      const before = await Promise.all(databases.map(({ prisma }) => rowsOfBob(prisma)));
      const [a, b] = await Promise.all(
        apps.map(async (app) => ({
          mutation,
          ...(await app.as('ann').send(mutation)),
          events: await app.events(),
        })),
      );
      const after = await Promise.all(databases.map(({ prisma }) => rowsOfBob(prisma)));
      expect({ mutation, rows: after }).toEqual({ mutation, rows: before });

      const codes = [a, b].map(({ errors }) => errors?.[0].extensions?.code);
      expect({ mutation, log: apps[1].logged.at(-1), codes }).not.toMatchObject({
        codes: expect.arrayContaining(['INTERNAL_SERVER_ERROR']),
      });
      // A unique value that is taken shows that some row has it, and skipping it shows the same.
      const isTaken = [a, b].some(({ errors }) => errors?.[0].message.includes('must be unique'));
      if (isTaken || mutation.includes('skipDuplicates')) await reset(random);
      else expect(a).toEqual(b);
      if (a.errors?.[0].path?.length === 1)
        expect({ mutation, events: a.events }).toEqual({ mutation, events: [] });
      totals.written += Number(!a.errors);
      totals.refused += Number(codes[0] === 'FORBIDDEN');
      totals.events += a.events.length;
    }
    expect(Math.min(...Object.values(totals))).toBeGreaterThan(5);
  },
);
