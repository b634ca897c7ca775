// A mistake in a rule, a hook or a computed input is the app's, and not its client's.
import { beforeEach, expect, test } from '@jest/globals';
import { ApolloDriver } from '@nestjs/apollo';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { fixture, resolvers } from '#fixtures/journal';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { computedInputs, seedJournal } from '../support/journal.js';

const db = useDatabase(fixture);
const start = useApps();
beforeEach(() => seedJournal(db.prisma));

const SECRET = 'hunter2-hunter2';
const CREATE = `mutation { createMember(data: { emailAddress: "n@example.org", password: "${SECRET}" }) { id } }`;
const UPDATE = `mutation { updateMember(where: { id: 101 }, data: { password: { set: "${SECRET}" } }) { id } }`;
const hook = (name, run) => ({ hooks: { Member: { [name]: run } } });
const rule = (read) => ({ policies: { Member: { read, update: true } } });

test.each([
  [
    hook('beforeCreate', ({ data }) => ({ ...data, pasword: data.password })),
    CREATE,
    /hooks.Member.beforeCreate has "pasword".*Did you mean password/,
  ],
  [
    hook('beforeUpdate', ({ data }) => void (data.pasword = data.password)),
    UPDATE,
    /hooks.Member.beforeUpdate has "pasword"/,
  ],
  [
    hook('beforeCreate', ({ data }) => ({ ...data, email: 5 })),
    CREATE,
    /hooks.Member.beforeCreate gives email a number/,
  ],
  [
    hook('beforeCreate', ({ data }) => ({ ...data, email: { hash: data.password } })),
    CREATE,
    /hooks.Member.beforeCreate gives email an object/,
  ],
  [
    hook('beforeCreate', ({ data }) => ({ password: data.password })),
    CREATE,
    /hooks.Member.beforeCreate gave Prisma.*`email` is missing/,
  ],
  [
    hook('afterCreate', ({ prisma, row }) =>
      prisma.audit.create({ data: { what: row.password, waht: 1 } }),
    ),
    CREATE,
    /hooks.Member.afterCreate gave Prisma.*`waht`/,
  ],
  [
    hook('before', ({ prisma }) => prisma.audit.count({ where: { waht: SECRET } })),
    '{ countMember }',
    /hooks.Member.before gave Prisma/,
  ],
  [
    hook('afterUpdate', ({ row }) => row.nope.length),
    UPDATE,
    /hooks.Member.afterUpdate failed. TypeError/,
  ],
  [rule(() => ({ pasword: SECRET })), UPDATE, /policies.Member.read has "pasword"/],
  [
    rule(() => ({ entries: { some: { OR: [{ titel: SECRET }] } } })),
    '{ countMember }',
    /policies.Member.read has "titel", which is no field of Entry/,
  ],
  [
    rule(() => ({ entries: { title: SECRET } })),
    '{ countMember }',
    /policies.Member.read must have some, every or none/,
  ],
  [
    rule(() => ({ password: { equal: SECRET } })),
    '{ entries { author { id } } }',
    /policies.Member.read has "equal".*Did you mean equals/,
  ],
  [rule(() => ({ id: SECRET })), '{ members { id } }', /policies.Member.read gives id a string/],
  [
    rule(({ prisma }) => prisma.member.findFirst({ where: { pasword: SECRET } })),
    '{ countMember }',
    /policies.Member.read gave Prisma/,
  ],
  [
    { computedInputs: { ...computedInputs, Member: { email: () => 5 } } },
    CREATE,
    /computedInputs.Member.email gives email a number/,
  ],
])(
  '%#: the client is not blamed, and the log has the place and no value',
  async (options, query, log) => {
    const app = await start({
      module: { prisma: db.prisma, resolvers, computedInputs, ...options },
    });
    const before = await db.prisma.member.findMany();
    expect(await app.error(query)).toMatchObject({
      code: 'INTERNAL_SERVER_ERROR',
      message: 'Internal server error.',
    });
    expect(app.logged).toEqual([expect.stringMatching(log)]);
    expect(app.logged.join()).not.toContain(SECRET);
    expect(await db.prisma.member.findMany()).toEqual(before);
  },
);

test('a driver that keeps the built schema from us starts only if its fields can be found', async () => {
  const driving = (change) =>
    class Secretive extends ApolloDriver {
      async generateSchema(options) {
        return change(await super.generateSchema({ ...options, transformSchema: undefined }));
      }
    };
  const guards = { read: { canActivate: () => false } };
  const serve = (change) =>
    start({
      driver: 'apollo',
      graphql: { driver: driving(change) },
      module: { prisma: db.prisma, resolvers, computedInputs, guards },
    });
  expect((await (await serve((schema) => schema)).error('{ countMember }')).code).toBe('FORBIDDEN');
  const renamed = (schema) =>
    mapSchema(schema, { [MapperKind.ROOT_FIELD]: (field, name) => [`x${name}`, field] });
  await expect(serve(renamed)).rejects.toThrow(
    /Secretive ignores the option transformSchema.*cannot be put in place/,
  );
});

test('a GraphQLModule from another copy of @nestjs/graphql stops the start', async () => {
  const imports = [{ module: class GraphQLModule {} }];
  await expect(
    start({ graphql: [], imports, module: { prisma: db.prisma, resolvers } }),
  ).rejects.toThrow(/another copy of @nestjs\/graphql/);
});
