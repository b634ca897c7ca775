import { expect, test } from '@jest/globals';
import { FindManyAuthorResolver, FindOneArticleResolver, NodeResolver } from '#fixtures/blog';
import { useBlog } from './support/blog.js';

const db = useBlog();
const NODES = `query ($ids: [ID!]!) {
  nodes(nodeIds: $ids) { __typename nodeId ... on Author { mail } ... on Article { title author { id } } ... on Seat { role } }
}`;
const idsOf = async (app) =>
  Object.values(
    await app.data('{ authors(take: 2) { nodeId } articles { nodeId } seats { nodeId } }'),
  )
    .flat()
    .map(({ nodeId }) => nodeId);

test('a nodeId finds its row again, under the rules', async () => {
  const app = await db.serve({ policies: { Article: { read: () => ({ id: { not: 2 } }) } } });
  const ids = await idsOf(await db.serve());
  expect(new Set(ids).size).toBe(6);
  await app.system().article.delete({ where: { id: 3 } });
  expect((await app.as(2).data(NODES, { ids })).nodes).toEqual([
    { __typename: 'Author', nodeId: ids[0], mail: null },
    { __typename: 'Author', nodeId: ids[1], mail: 'a@bob' },
    { __typename: 'Article', nodeId: ids[2], title: 'Leeks', author: { id: 1 } },
    null,
    null,
    { __typename: 'Seat', nodeId: ids[5], role: 'owner' },
  ]);
  expect(await app.data(`{ node(nodeId: "${ids[2]}") { ... on Article { id } } }`)).toEqual({
    node: { id: 1 },
  });
});

test('many of one type are one statement', async () => {
  const app = await db.serve({ reads: 'auto' });
  const ids = (await idsOf(app)).slice(2, 5);
  expect(
    await db.statementsOf(() =>
      app.data('query ($ids: [ID!]!) { nodes(nodeIds: $ids) { nodeId } }', { ids }),
    ),
  ).toHaveLength(1);
});

test('a guard, or an id that is none, fails that node alone', async () => {
  const app = await db.serve({
    guards: { Author: { findOne: { canActivate: () => false } } },
    maxTake: 4,
  });
  const [author, , article] = await idsOf(app);
  const forged = Buffer.from('["Article",{"gt":0}]').toString('base64url');
  const { data, errors } = await app.send(NODES, { ids: [author, 'nonsense', forged, article] });
  expect(data.nodes.map((node) => node?.title)).toEqual([undefined, undefined, undefined, 'Leeks']);
  expect(errors.map(({ extensions }) => extensions.code).sort()).toEqual([
    'BAD_USER_INPUT',
    'BAD_USER_INPUT',
    'FORBIDDEN',
  ]);
  expect((await app.error(NODES, { ids: Array(5).fill(article) })).message).toMatch(
    /at most 4 rows \(maxTake\)/,
  );
});

test('a model whose findOne is not registered has no node', async () => {
  const [author, , article] = await idsOf(await db.serve());
  const app = await db.serve({
    resolvers: [FindManyAuthorResolver, FindOneArticleResolver, NodeResolver],
  });
  const { nodes } = await app.data('query ($ids: [ID!]!) { nodes(nodeIds: $ids) { __typename } }', {
    ids: [author, article],
  });
  expect(nodes).toEqual([null, { __typename: 'Article' }]);
});
