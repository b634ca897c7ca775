import { expect, test } from '@jest/globals';
import { PrismaGraphQLError } from 'prisma-nestjs';
import { simpleResolvers } from '#fixtures/blog';
import { refusal } from '../support/service.js';
import { useBlog } from './support/blog.js';

const db = useBlog();
const message = 'must start with the name';
function check({ data, row }) {
  const { name = 'ann', email } = { ...row, ...data };
  if (!email.startsWith(name)) throw PrismaGraphQLError.validation([{ field: 'email', message }]);
}
const failing = (path) => ({
  code: 'BAD_USER_INPUT',
  message: `${path} ${message}.`,
  validation: [{ path, field: 'mail', rule: 'custom', message }],
});

test.each([
  ['beforeCreate', 'beforeUpdate'],
  ['afterCreate', 'afterUpdate'],
])('from %s, a failure has the API’s name and the place of its row', async (create, update) => {
  const app = await db.serve({ hooks: { Author: { [create]: check, [update]: check } } });
  for (const [write, path] of [
    ['createAuthor(data: { id: 4, mail: "x" })', 'data.mail'],
    ['upsertAuthor(where: { id: 1 }, create: { id: 1, mail: "ann" }, update: {})', 'update.mail'],
    [
      'createBadge(data: { id: 2, authors: { create: [{ id: 4, mail: "ann" }, { id: 5, mail: "x" }] } })',
      'data.authors.create[1].mail',
    ],
  ])
    expect(await app.error(`mutation { ${write} { id } }`)).toMatchObject(failing(path));
  expect(await refusal(app.api(1).author.create({ data: { id: 4, email: 'x' } }))).toMatchObject(
    failing('data.mail'),
  );
  expect(await db.prisma.author.count()).toBe(3);
});

test('in the simple grammar it names the argument, sent or not', async () => {
  const app = await db.serve({
    resolvers: simpleResolvers,
    hooks: { Author: { beforeUpdate: check } },
  });
  expect(await app.error('mutation { updateAuthor(id: 1, name: "x") { id } }')).toMatchObject(
    failing('mail'),
  );
});

test('one that has its paths passes as it is', async () => {
  const validation = [{ path: 'data.pay', field: 'pay', rule: 'fair', message: 'is low' }];
  const beforeUpdate = () =>
    Promise.reject(new PrismaGraphQLError('BAD_USER_INPUT', 'Unfair.', { validation }));
  const app = await db.serve({ hooks: { Author: { beforeUpdate } } });
  expect(
    await app.error('mutation { updateAuthor(where: { id: 1 }, data: {}) { id } }'),
  ).toMatchObject({ message: 'Unfair.', validation });
});
