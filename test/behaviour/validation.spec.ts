import { beforeEach, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/journal';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { computedInputs, seedJournal } from '../support/journal.js';

const db = useDatabase(fixture);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, computedInputs } }));
beforeEach(() => seedJournal(db.prisma));

const SHORT = '{ title: { set: "x" } }';
const onEntries = (write) =>
  `updateFolder(where: { id: 101 }, data: { entries: { ${write} } }) { id }`;

test.each([
  ['createEntry(data: { title: "x" }) { id }', 'data.title'],
  [`updateEntry(where: { id: 101 }, data: ${SHORT}) { id }`, 'data.title.set'],
  [
    `upsertEntry(where: { id: 101 }, create: { title: "fine" }, update: ${SHORT}) { id }`,
    'update.title.set',
  ],
  ['upsertEntry(where: { id: 9 }, create: { title: "x" }, update: {}) { id }', 'create.title'],
  ['createManyEntry(data: [{ title: "fine" }, { title: "x" }]) { count }', 'data[1].title'],
  [`updateManyEntry(all: true, data: ${SHORT}) { count }`, 'data.title.set'],
  [onEntries('create: { title: "x" }'), 'data.entries.create[0].title'],
  [onEntries('createMany: { data: { title: "x" } }'), 'data.entries.createMany.data[0].title'],
  [
    onEntries('connectOrCreate: { where: { id: 9 }, create: { title: "x" } }'),
    'data.entries.connectOrCreate[0].create.title',
  ],
  [
    onEntries(`update: { where: { id: 101 }, data: ${SHORT} }`),
    'data.entries.update[0].data.title.set',
  ],
  [
    onEntries(`updateMany: { where: {}, data: ${SHORT} }`),
    'data.entries.updateMany[0].data.title.set',
  ],
  [
    onEntries(`upsert: { where: { id: 101 }, create: { title: "fine" }, update: ${SHORT} }`),
    'data.entries.upsert[0].update.title.set',
  ],
])('%s is refused before any SQL', async (field, path) => {
  let error;
  expect(
    await db.statementsOf(async () => (error = await app.error(`mutation { ${field} }`))),
  ).toEqual([]);
  expect(error).toMatchObject({
    code: 'BAD_USER_INPUT',
    validation: [
      { path, field: 'title', rule: 'minLength', message: 'must have at least 3 characters' },
    ],
  });
});

test('every failure is reported, and no value is repeated back', async () => {
  const error = await app.error(
    'mutation { createMember(data: { emailAddress: "nobody", password: "hunter2", nick: "1", credits: 11, entries: { create: { title: "" } } }) { id } }',
  );
  expect(error.validation.map(({ path, rule }) => `${path} ${rule}`).sort()).toEqual([
    'data.credits max',
    'data.emailAddress format',
    'data.entries.create[0].title minLength',
    'data.nick minLength',
    'data.nick pattern',
    'data.password minLength',
  ]);
  expect(error.message).toContain('data.emailAddress must be an e-mail address');
  expect(error.message).not.toContain('hunter2');
});

test.each([
  [{ nick: { set: null } }, true],
  [{ nick: { set: '🌱🌱🌱🌱🌱' } }, true],
  [{ nick: { set: '🌱' } }, false],
  [{ nick: { set: 'toolong' } }, false],
  [{ credits: { set: 10 } }, true],
  [{ credits: { set: -1 } }, false],
  [{ credits: { increment: 5 } }, true],
  [{ credits: { increment: 6 } }, false],
  [{ credits: { decrement: 6 } }, false],
  [{ credits: { multiply: 3 } }, false],
  [{ emailAddress: { set: "o'neil+x@müller.example" } }, true],
  [{ emailAddress: { set: 'a b@example.org' } }, false],
  [{ emailAddress: { set: 'a@example' } }, false],
])('%j is accepted: %s', async (data, accepted) => {
  for (const [field, type] of [
    ['updateMember(where: { id: 101 }', 'MemberUpdateInput'],
    ['updateManyMember(where: { id: { equals: 101 } }', 'MemberUpdateManyMutationInput'],
  ]) {
    await seedJournal(db.prisma);
    const before = await db.prisma.member.findMany({ orderBy: { id: 'asc' } });
    const { errors } = await app.send(
      `mutation($data: ${type}!) { ${field}, data: $data) { __typename } }`,
      { data },
    );
    expect(errors?.[0].extensions.code).toBe(accepted ? undefined : 'BAD_USER_INPUT');
    if (!accepted)
      expect(await db.prisma.member.findMany({ orderBy: { id: 'asc' } })).toEqual(before);
  }
});
