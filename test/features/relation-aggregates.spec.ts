import { expect, test } from '@jest/globals';
import { Resolver } from '@nestjs/graphql';
import { UseGuards } from '@nestjs/common';
import { Article, ArticleRelationsResolver } from '#fixtures/blog';
import { reads } from '../support/app.js';
import { provider } from '../support/database.js';
import { useBlog } from './support/blog.js';

const db = useBlog();
const FIGURES = '{ articles { remarksAggregate { _count { _all score } _avg { score } } } }';
const EXPECTED = [
  { _count: { _all: 2, score: 2 }, _avg: { score: 3 } },
  { _count: { _all: 0, score: 0 }, _avg: { score: null } },
  { _count: { _all: 1, score: 0 }, _avg: { score: null } },
].map((remarksAggregate) => ({ remarksAggregate }));
const guard = (isAllowed) => ({ canActivate: () => isAllowed });

test('each parent has its figures, with or without an index, in the statement of its rows', async () => {
  await db.prisma.badge.update({
    where: { id: 1 },
    data: { articles: { connect: [{ id: 1 }, { id: 3 }] } },
  });
  const app = await db.serve();
  for (const [query, expected] of [
    [FIGURES, { articles: EXPECTED }],
    [
      '{ authors { all: articlesAggregate { _sum { views } } few: articlesAggregate(where: { popular: false }) { _max { title } } } }',
      {
        authors: [
          [25, 'Beans'],
          [11, null],
          [null, null],
        ].map(([views, title]) => ({ all: { _sum: { views } }, few: { _max: { title } } })),
      },
    ],
    [
      '{ badges { articlesAggregate { _sum { views } } } }',
      { badges: [{ articlesAggregate: { _sum: { views: 31 } } }] },
    ],
  ]) {
    const statements = await db.statementsOf(async () =>
      expect(await app.data(query)).toEqual(expected),
    );
    expect(statements.length).toBeLessThanOrEqual(
      reads === 'prisma' ? 3 : provider === 'mysql' ? 2 : 1,
    );
  }
});

test('they count only what the caller may read', async () => {
  await db.prisma.badge.update({
    where: { id: 1 },
    data: { authors: { connect: [{ id: 1 }, { id: 2 }] } },
  });
  const app = await db.serve({ policies: { Remark: { read: () => ({ score: { lt: 3 } }) } } });
  expect((await app.data(FIGURES)).articles[0].remarksAggregate._avg).toEqual({ score: 2 });
  const { data, errors } = await app.as(2).send('{ badges { authorsAggregate { _sum { pay } } } }');
  if (reads === 'prisma') expect(errors[0].extensions.code).toBe('FORBIDDEN');
  else expect(data.badges).toEqual([{ authorsAggregate: { _sum: { pay: 100 } } }]);
});

test.each([
  { Article: { remarks: guard(false) } },
  { Remark: { aggregate: guard(false) } },
  { Remark: { read: guard(false) } },
])('the guards of the relation and of the aggregate hold (%#)', async (guards) => {
  expect(await (await db.serve({ guards })).error(FIGURES)).toMatchObject({ code: 'FORBIDDEN' });
});

test.each([true, false])('a subclass’s guard that says %s is heard', async (isAllowed) => {
  @Resolver(() => Article)
  @UseGuards(guard(isAllowed))
  class Guarded extends ArticleRelationsResolver {}
  const { data, errors } = await (await db.serve({}, { providers: [Guarded] })).send(FIGURES);
  expect(data?.articles ?? errors[0].extensions.code).toEqual(isAllowed ? EXPECTED : 'FORBIDDEN');
});
