/** @optimized */
// Two databases differ only in the restricted values of others, and in rows that others have deleted.
// Whatever Ann sends, she cannot tell them apart by an answer or an event.
import { expect, test } from '@jest/globals';
import { PubSub } from 'graphql-subscriptions';
import { draws, randomOperation } from '../support/random-operation.js';
import { until } from '../support/subscriber.js';
import { load, me, options, useBlog } from './support/blog.js';

const SEED = Number(process.env.TEST_SEED ?? 20_603);
const STEPS = 400 * Number(process.env.TEST_RUNS ?? 1);
const MAILS = ['ann', 'b', 'bb', 'c', 'cc', 'd', 'dd'];
const strings = [...MAILS, 'ann', 'x'];
const MARK = 999;
const TOPICS = [
  ['Author', 'updated', 'authorUpdated { id mail pay }'],
  ['Author', 'deleted', 'authorDeleted { id mail pay }'],
  [
    'Author',
    'updated',
    `authorUpdated(where: { OR: [{ pay: { gt: 4 } }, { id: { equals: ${MARK} } }] }) { id }`,
  ],
  ['Article', 'created', 'articleCreated { id title }'],
  ['Article', 'updated', 'articleUpdated { id title views version }'],
];

const databases = [useBlog(), useBlog()];
const range = (length, from = 1) => Array.from({ length }, (_, index) => from + index);
const pick = (source, items) => items[source.nextInt(0, items.length - 1)];

/** Ann is author 1. Articles 6 to 8 were deleted, and are not hers to restore. */
function world(open, hidden) {
  const article = (source, authors) => ({
    title: pick(source, strings),
    views: source.nextInt(0, 20),
    authorId: pick(source, authors),
  });
  const deletedAt = new Date(0);
  return {
    author: range(4).map((id) => ({
      id,
      name: pick(open, strings),
      email: id === 1 ? 'ann' : MAILS[2 * id - 3 + hidden.nextInt(0, 1)],
      pay: pick(id === 1 ? open : hidden, [null, 0, 3, 5, 8, 499]),
    })),
    article: [
      ...range(4).map((id) => ({ id, ...article(open, [1, 2, 3, null]) })),
      { id: 5, ...article(open, [1]), deletedAt },
      ...range(3, 6).map((id) => ({ id, ...article(hidden, [2, 3, 4]), deletedAt })),
    ],
    remark: range(8).map((id) => {
      const source = id < 6 ? open : hidden;
      return {
        id,
        articleId: id < 6 ? open.nextInt(1, 5) : hidden.nextInt(6, 8),
        score: source.nextInt(0, 9),
      };
    }),
    badge: range(2).map((id) => ({ id })),
    desk: [{ id: 1 }],
    seat: [{ deskId: 1, authorId: 2 }],
  };
}

async function serve(db) {
  const pubSub = new PubSub();
  const open = { read: true, create: true, update: true, delete: true };
  // By what she cannot change, or she could make another's row her own.
  const isHers = (context) => ({ id: me(context) });
  const app = await db.serve({
    pubSub,
    fieldPolicies: {
      Author: { email: { read: isHers }, pay: { read: isHers }, id: { update: false } },
    },
    filters: {
      Article: { ...options.filters.Article, popular: () => ({ author: { pay: { gt: 4 } } }) },
    },
    policies: { Article: { ...open, restore: () => ({ id: { lt: 6 } }) } },
  });
  const heard = await Promise.all(TOPICS.map(([, , selection]) => app.listen(1, selection)));
  /** The events since the last call. A row that everyone may read follows them on each topic. */
  const events = async () => {
    const mark = {
      id: MARK,
      email: '',
      pay: null,
      title: '',
      views: 0,
      version: 0,
      deletedAt: null,
    };
    for (const topic of new Set(TOPICS.map(([model, event]) => `prisma-nestjs:${model}:${event}`)))
      await pubSub.publish(topic, { rows: [mark] });
    await until(() =>
      heard.every(({ rows, errors }) => rows.at(-1)?.id === MARK || errors.length > 0),
    );
    expect(heard.flatMap(({ errors }) => errors)).toEqual([]);
    return heard.map(({ rows }) => rows.splice(0).slice(0, -1));
  };
  return { ...app, events };
}

const withoutTimes = (value) =>
  JSON.parse(JSON.stringify(value).replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, 'time'));

test('a restricted value and a deleted row show in no answer and no event', async () => {
  const apps = [await serve(databases[0]), await serve(databases[1])];
  const reset = async (random) => {
    const [open, ...hidden] = draws(random.nextInt(0, 1e9), 3);
    for (const [at, { prisma }] of databases.entries())
      await load(prisma, world(open.clone(), hidden[at]));
  };
  const totals = { answered: 0, written: 0, events: 0, restricted: 0 };

  for (const [step, random] of draws(SEED, STEPS).entries()) {
    if (step % 40 === 0) await reset(random);
    const kind = step % 3 === 0 ? 'mutation' : 'query';
    const only = ({ name }) => /author|article|remark/i.test(name);
    const document = randomOperation(apps[0].schema, kind, random, { strings, only });
    // The times of two deletes differ, and MySQL rounds a quotient where Prisma truncates it.
    if (/deletedAt: (asc|desc)|id: { divide/.test(document)) continue;
    const [a, b] = await Promise.all(
      apps.map(async (app) =>
        withoutTimes({
          document,
          ...(await app.as(1).send(document)),
          events: kind === 'mutation' ? await app.events() : [],
        }),
      ),
    );
    expect({
      document,
      log: apps[0].logged.at(-1),
      code: a.errors?.[0].extensions?.code,
    }).not.toMatchObject({ code: 'INTERNAL_SERVER_ERROR' });
    // A unique value that is taken shows that some row has it, and skipping it shows the same.
    const isTaken = [a, b].some(({ errors }) => errors?.[0].message.includes('must be unique'));
    if (isTaken || document.includes('skipDuplicates')) await reset(random);
    else expect(a).toEqual(b);
    if (a.errors) continue;
    totals[kind === 'query' ? 'answered' : 'written']++;
    totals.events += a.events.flat().length;
    totals.restricted += Number(/(mail|pay):/.test(document));
  }
  expect(Math.min(...Object.values(totals))).toBeGreaterThan(5);
});
