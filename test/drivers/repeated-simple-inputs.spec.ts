import { describe } from '@jest/globals';
import * as simple from '#fixtures/simple';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { range } from '../support/garden.js';
import { aliases, LIMITS, repeating } from '../support/repeating.js';

describe('the simple grammar', () => {
  const db = useDatabase(simple.fixture);
  const app = useApp(() => ({
    module: {
      prisma: db.prisma,
      resolvers: simple.simpleResolvers,
      computedInputs: { Note: { writer: () => ({ connect: { id: 1 } }) } },
      ...LIMITS,
    },
  }));
  const lists = (field, type, filter) => (count) => [
    `query ($f: ${type}) { ${aliases(count, `${field}(filter: $f) { id }`)} }`,
    { f: filter },
  ];

  repeating(db, app, [
    [
      'comparisons',
      'maxConditions',
      20,
      lists('allPosts', 'PostFilter', { views_gt: 1, views_lt: 9 }),
    ],
    ['words', 'maxConditions', 2, lists('allPosts', 'PostFilter', { q: 'a b c d e' })],
    ['ids', 'maxInputValues', 3, lists('allPosts', 'PostFilter', { ids: range(90) })],
    [
      'compound ids',
      'maxConditions',
      4,
      lists('allRatings', 'RatingFilter', { ids: range(5).map((n) => `[${n},"a"]`) }),
    ],
  ]);
});
