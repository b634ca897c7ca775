import { beforeEach, describe, expect, test } from '@jest/globals';
import { ForbiddenException } from '@nestjs/common';
import { FindManyEntryResolver, fixture, resolvers } from '#fixtures/journal';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { computedInputs, seedJournal } from '../support/journal.js';

const db = useDatabase(fixture);
const start = useApps();
beforeEach(() => seedJournal(db.prisma));

const serve = async (options = {}) =>
  (await start({ module: { prisma: db.prisma, resolvers, computedInputs, ...options } })).with({
    member: 102,
  });
const entries = (title) => db.prisma.entry.findMany({ where: { title } });

describe('computedInputs', () => {
  const CREATES = [
    'createEntry(data: { title: "new" }) { id }',
    'createManyEntry(data: [{ title: "new" }]) { count }',
    'upsertEntry(where: { id: 9999 }, create: { title: "new" }, update: {}) { id }',
    'createFolder(data: { name: "x", entries: { create: { title: "new" } } }) { id }',
    'updateFolder(where: { id: 101 }, data: { entries: { createMany: { data: { title: "new" } }, } }) { id }',
    'updateFolder(where: { id: 101 }, data: { entries: { connectOrCreate: { where: { id: 9999 }, create: { title: "new" } } } }) { id }',
    'updateMember(where: { id: 102 }, data: { entries: { create: { title: "new" } } }) { id }',
  ];

  test.each([
    ['a relation by its id', computedInputs.Entry],
    [
      'a relation by another key',
      { ...computedInputs.Entry, author: async () => ({ connect: { email: 'm2@example.org' } }) },
    ],
    ['a foreign key', { editedBy: () => undefined, authorId: () => 102 }],
  ])('set %s in every kind of create', async (_, Entry) => {
    const app = await serve({ computedInputs: { ...computedInputs, Entry } });
    for (const field of CREATES) await app.data(`mutation { ${field} }`);
    expect(await entries('new')).toEqual(
      CREATES.map(() => expect.objectContaining({ authorId: 102, site: 'main', editedBy: null })),
    );
    expect(await db.prisma.folder.count({ where: { site: 'main' } })).toBe(2);
  });

  test('leave an update alone, unless they are for updates', async () => {
    await (
      await serve()
    ).data(`mutation {
      updateEntry(where: { id: 101 }, data: { title: { set: "new" } }) { id }
      updateManyEntry(where: { id: { equals: 102 } }, data: { title: { set: "new" } }) { count }
    }`);
    expect(
      (await entries('new')).map(({ authorId, editedBy }) => [authorId, editedBy]).sort(),
    ).toEqual([
      [101, '102 by updateEntry'],
      [101, '102 by updateManyEntry'],
    ]);
  });

  test.each([
    'updateMember(where: { id: 101 }, data: { entries: { create: { title: "new" } } }) { id }',
    'updateMember(where: { id: 101 }, data: { entries: { createMany: { data: { title: "new" } } } }) { id }',
    'updateMember(where: { id: 102 }, data: { entries: { connect: { id: 101 } } }) { id }',
  ])('cannot be got round by %s', async (field) => {
    expect(await (await serve()).error(`mutation { ${field} }`)).toMatchObject({
      code: 'FORBIDDEN',
      message: expect.stringContaining('Entry.author is set by the server'),
    });
    expect(await db.prisma.entry.groupBy({ by: ['authorId'], _count: true })).toEqual([
      { authorId: 101, _count: 2 },
    ]);
  });

  test('replace what a client sends for a field that is still in the inputs', async () => {
    await (
      await serve({
        computedInputs: {
          ...computedInputs,
          Entry: { ...computedInputs.Entry, title: ({ args }) => `${args.data.title}!` },
        },
      })
    ).data('mutation { createEntry(data: { title: "new" }) { id } }');
    expect(await entries('new!')).toHaveLength(1);
  });

  test('must be given for a computed field, if anything can create it', async () => {
    await expect(
      serve({ computedInputs: { '*': computedInputs['*'], Entry: { editedBy: () => null } } }),
    ).rejects.toThrow(/Entry\.author is computed, but nothing gives its value/);
    await expect(start({ providers: resolvers })).rejects.toThrow(
      /is computed, but nothing gives its value/,
    );
    await start({ providers: [FindManyEntryResolver] });
  });
});

describe('hooks', () => {
  const hash = ({ data }) =>
    data.password ? { ...data, password: `hashed ${data.password}` } : undefined;
  const audit =
    (verb) =>
    ({ prisma, model, row }) =>
      prisma.audit.create({
        data: { what: `${verb} ${model} ${row.title ?? row.name ?? row.email}` },
      });
  const auditing = {
    '*': {
      afterCreate: audit('create'),
      afterUpdate: audit('update'),
      afterDelete: audit('delete'),
    },
  };
  const trail = async () =>
    (await db.prisma.audit.findMany({ orderBy: { id: 'asc' } })).map(({ what }) => what);

  test('hash a password on every path', async () => {
    const member = (n) => `{ emailAddress: "n${n}@example.org", password: "password" }`;
    const change = '{ password: { set: "password" } }';
    await (
      await serve({ hooks: { Member: { beforeCreate: hash, beforeUpdate: hash } } })
    ).data(`mutation {
      createMember(data: ${member(1)}) { id }
      createManyMember(data: [${member(2)}, ${member(3)}]) { count }
      upsertMember(where: { id: 9 }, create: ${member(4)}, update: {}) { id }
      updateMember(where: { id: 101 }, data: ${change}) { id }
      updateManyMember(where: { id: { equals: 102 } }, data: ${change}) { count }
    }`);
    expect(await db.prisma.member.groupBy({ by: ['password'], _count: true })).toEqual([
      { password: 'hashed password', _count: 6 },
    ]);
  });

  test('see each row of a nested or bulk write', async () => {
    await (
      await serve({ hooks: auditing })
    ).data(`mutation { updateFolder(where: { id: 101 }, data: { entries: {
      delete: { id: 101 }, updateMany: { where: {}, data: { title: { set: "old" } } }, createMany: { data: [{ title: "one" }, { title: "two" }] }
    } }) { id } }`);
    expect(await trail()).toEqual([
      'update Folder inbox',
      'delete Entry first',
      'update Entry old',
      'create Entry one',
      'create Entry two',
    ]);
  });

  test("share the mutation's transaction", async () => {
    const refuse = () => Promise.reject(new ForbiddenException('not today'));
    const app = await serve({ hooks: { ...auditing, Folder: { after: refuse } } });
    expect(
      (
        await app.error(
          'mutation { createFolder(data: { name: "x", entries: { create: { title: "new" } } }) { id } }',
        )
      ).message,
    ).toBe('not today');
    expect([await trail(), await entries('new')]).toEqual([[], []]);
  });

  test('run around the action itself, reads included, and are told the row as it was', async () => {
    const seen = [];
    const hooks = {
      Entry: {
        before: ({ action, args }) => void seen.push([action, args.where.id]),
        after: ({ action, result }) => void seen.push([action, result.title]),
        afterUpdate: ({ previous, row }) => void seen.push([previous.title, row.title]),
      },
    };
    const app = await serve({ hooks });
    await app.data(
      'mutation { updateEntry(where: { id: 101 }, data: { title: { set: "new" } }) { id } }',
    );
    await app.data('{ entry(where: { id: 102 }) { id } }');
    expect(seen).toEqual([
      ['update', 101],
      ['first', 'new'],
      ['update', 'new'],
      ['findOne', 102],
      ['findOne', 'first'],
    ]);
  });

  test('are not set off by a write that a policy refuses', async () => {
    const seen = [];
    const app = await serve({
      hooks: { Entry: { afterCreate: () => seen.push('after') } },
      policies: { Entry: { read: true, create: () => ({ title: 'fine' }) } },
    });
    expect((await app.error('mutation { createEntry(data: { title: "new" }) { id } }')).code).toBe(
      'FORBIDDEN',
    );
    expect(seen).toEqual([]);
  });
});
