import { expect, test } from '@jest/globals';
import { provider } from '../support/database.js';
import { quietResolvers, tasks, useTeams } from './support/teams.js';

const db = useTeams();
const extended = (query) => db.prisma.$extends({ query });
const inBatch = async ({ args, query }) =>
  (await db.prisma.$transaction([db.prisma.$executeRaw`SELECT 1`, query(args)]))[1];
const elsewhere = ({ model, operation, args }) => db.prisma[model.toLowerCase()][operation](args);

const ESCAPES = [
  ['a batch around each model call', () => extended({ $allModels: { $allOperations: inBatch } })],
  ['a batch around every call', () => extended({ $allOperations: inBatch }), 'sql'],
  ['a batch around writes alone', () => extended({ task: { create: inBatch, update: inBatch } })],
  ['another client', () => extended({ task: { create: elsewhere, update: elsewhere } })],
  [
    'a $transaction that opens none',
    () => db.prisma.$extends({ client: { $transaction: (work) => work(db.prisma) } }),
  ],
];

test.each(ESCAPES)(
  'a call that leaves the transaction by %s is refused before it writes',
  async (_, client, ...[reads]) => {
    await db.prisma.task.createMany({ data: tasks([1]) });
    const Task = { read: true, create: () => ({ done: false }), update: () => ({ done: false }) };
    const app = await db.serve({
      prisma: client(),
      policies: { Task },
      resolvers: quietResolvers,
      reads,
    });
    for (const mutation of [
      'createTask(data: { id: 2, done: true, team: { connect: { id: 1 } } })',
      'updateTask(where: { id: 1 }, data: { done: { set: true } })',
    ]) {
      expect(await app.error(`mutation { ${mutation} { id } }`)).toMatchObject({
        code: 'INTERNAL_SERVER_ERROR',
      });
      expect(app.logged.at(-1)).toContain('outside the transaction');
    }
    expect(await db.prisma.task.findMany()).toMatchObject([{ id: 1, done: false }]);
    expect(await app.data('{ tasks { id } }')).toEqual({ tasks: [{ id: 1 }] });
  },
);

// On SQLite, the extension's own call would wait for the transaction.
(provider === 'sqlite' ? test.skip : test)(
  "an extension's own calls beside ours may go anywhere",
  async () => {
    const audited = extended({
      task: {
        async create({ args, query }) {
          await db.prisma.note.create({
            data: { id: 1 + (await db.prisma.task.count()), owner: 'audit' },
          });
          return query(args);
        },
      },
    });
    await (await db.serve({ prisma: audited })).api('ann').task.create({ data: tasks([1])[0] });
    expect([await db.prisma.task.count(), await db.prisma.note.count()]).toEqual([1, 1]);
  },
);
