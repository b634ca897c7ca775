import { describe, expect, test } from '@jest/globals';
import { provider } from '../support/database.js';
import { userOf } from '../support/owned.js';
import { refusal } from '../support/service.js';
import { all, inOwnTeam, isMember, policies, range, tasks, useTeams } from './support/teams.js';

const db = useTeams();
const codeOf = async (promise) => (await refusal(promise)).code;
const membersOf = async (teamId) =>
  (await db.prisma.member.findMany({ where: { teamId }, orderBy: { userId: 'asc' } })).map(
    ({ userId }) => userId,
  );

describe('a row does not authorize itself', () => {
  const listed = { ...policies, Team: { ...all(isMember), read: true } };
  const bob = { teamId: 1, userId: 'bob' };

  test('an outsider cannot write their own membership, by any way', async () => {
    const api = (await db.serve({ policies: listed })).api('bob');
    const own = { teamId_userId: { teamId: 2, userId: 'bob' } };
    for (const write of [
      () => api.member.create({ data: bob }),
      () => api.member.createMany({ data: [bob, { teamId: 1, userId: 'cat' }] }),
      () => api.member.upsert({ where: { teamId_userId: bob }, create: bob, update: {} }),
      () => api.member.update({ where: own, data: { teamId: 1 } }),
      () => api.member.update({ where: own, data: { team: { connect: { id: 1 } } } }),
      () => api.member.updateMany({ where: { userId: 'bob' }, data: { teamId: 1 } }),
    ])
      expect([String(write), await codeOf(write())]).toEqual([String(write), 'FORBIDDEN']);
    expect(await membersOf(1)).toEqual(['ann']);
  });

  test('nor among many other rows', async () => {
    const users = range(1200).map((n) => ({ id: `u${n}` }));
    await db.prisma.user.createMany({ data: users });
    const others = users.map(({ id }) => ({ teamId: 1, userId: id }));
    const app = await db.serve({ policies: listed });
    expect(await codeOf(app.api('bob').member.createMany({ data: [...others, bob] }))).toBe(
      'FORBIDDEN',
    );
    expect(await app.api('ann').member.createMany({ data: others })).toEqual({ count: 1200 });
  });

  test('nor use one that lasts only for the mutation, to write or to learn', async () => {
    await db.prisma.task.createMany({ data: tasks([1], { title: 'secret' }) });
    const self = (context) => ({ id: userOf(context) });
    const api = (
      await db.serve({ policies: { ...listed, User: { read: true, update: self } } })
    ).api('bob');
    const attempt = (title) =>
      refusal(
        api.user.update({
          where: { id: 'bob' },
          data: {
            memberships: {
              create: { teamId: 1 },
              update: {
                where: { teamId_userId: bob },
                data: {
                  team: {
                    update: {
                      tasks: { update: { where: { id: 1, title }, data: { done: true } } },
                    },
                  },
                },
              },
              delete: { teamId_userId: bob },
            },
          },
        }),
      );
    const right = await attempt('secret');
    expect(right.isOurs).toBe(true);
    expect(await attempt('other')).toEqual(right);
    expect(await db.prisma.task.count({ where: { done: true } })).toBe(0);
  });

  test('a team is created with its first member, from either side', async () => {
    const api = (await db.serve()).api('cat');
    const members = { create: [{ userId: 'cat' }, { userId: 'ann' }] };
    await api.team.create({ data: { id: 3, tasks: { create: { id: 1 } }, members } });
    await api.member.create({
      data: { user: { connect: { id: 'cat' } }, team: { create: { id: 4 } } },
    });
    expect([await membersOf(3), await membersOf(4)]).toEqual([['ann', 'cat'], ['cat']]);
  });

  test('a member adds others, and replaces the whole list', async () => {
    const Team = { ...all(isMember), connect: isMember };
    const api = (await db.serve({ policies: { ...policies, Team } })).api('ann');
    await api.member.create({ data: bob });
    const members = { deleteMany: {}, create: [{ userId: 'cat' }, { userId: 'ann' }] };
    await api.team.update({ where: { id: 1 }, data: { members } });
    expect(await membersOf(1)).toEqual(['ann', 'cat']);
  });

  test('a member who may edit the team cannot make themselves its admin that way', async () => {
    const isAdmin = (context) => ({
      team: { members: { some: { userId: userOf(context), role: 'admin' } } },
    });
    const Member = { ...all(inOwnTeam), create: isAdmin };
    const api = (await db.serve({ policies: { ...policies, Member } })).api('ann');
    const members = { deleteMany: {}, create: { userId: 'ann', role: 'admin' } };
    expect(await codeOf(api.team.update({ where: { id: 1 }, data: { members } }))).toBe(
      'FORBIDDEN',
    );
  });

  test('a membership that is allowed by itself vouches for the next', async () => {
    await db.prisma.team.update({ where: { id: 1 }, data: { open: true } });
    const create = (context) => ({
      OR: [inOwnTeam(context), { userId: userOf(context), team: { open: true } }],
    });
    const app = await db.serve({ policies: { ...listed, Member: { ...all(inOwnTeam), create } } });
    await app.api('bob').member.createMany({ data: [{ teamId: 1, userId: 'cat' }, bob] });
    expect(await membersOf(1)).toEqual(['ann', 'bob', 'cat']);
  });
});

describe('a connect rule gives the same verdict from either side', () => {
  const open = all(true);
  const links = (api) => [
    () => api.task.update({ where: { id: 1 }, data: { labels: { connect: { id: 1 } } } }),
    () => api.label.update({ where: { id: 1 }, data: { tasks: { set: [{ id: 2 }, { id: 3 }] } } }),
    () => api.label.update({ where: { id: 1 }, data: { tasks: { connect: { id: 1 } } } }),
    () => api.label.update({ where: { id: 1 }, data: { tasks: { disconnect: { id: 3 } } } }),
    () => api.label.create({ data: { id: 2, teamId: 1, tasks: { connect: { id: 1 } } } }),
    () => api.task.update({ where: { id: 1 }, data: { labels: { create: { id: 3, teamId: 1 } } } }),
  ];

  test.each([
    ['Label', false],
    ['Task', false],
    ['Label', () => ({ teamId: 2 })],
    ['Task', () => ({ teamId: 2 })],
    ['Label', inOwnTeam, 'allowed'],
  ])('many to many, by %s (%#)', async (model, connect, ...[isAllowed]) => {
    await db.prisma.task.createMany({ data: tasks([1, 2, 3]) });
    await db.prisma.label.create({ data: { id: 1, teamId: 1, tasks: { connect: { id: 3 } } } });
    const app = await db.serve({
      policies: { Task: open, Label: open, [model]: { ...open, connect } },
    });
    for (const write of links(app.api('ann')))
      expect([String(write), await codeOf(write())]).toEqual([
        String(write),
        isAllowed ? undefined : 'FORBIDDEN',
      ]);
  });

  test('one to many', async () => {
    await db.prisma.task.createMany({ data: tasks([1]) });
    const connect = () => ({ id: 1 });
    const api = (await db.serve({ policies: { Task: open, Team: { ...open, connect } } })).api(
      'ann',
    );
    const under = (id, writes) => api.team.update({ where: { id }, data: { tasks: writes } });
    for (const writes of [
      { connect: { id: 1 } },
      { create: { id: 2 } },
      { createMany: { data: [{ id: 3 }] } },
      { connectOrCreate: { where: { id: 4 }, create: { id: 4 } } },
      { upsert: { where: { id: 5 }, create: { id: 5 }, update: {} } },
    ]) {
      expect([writes, await codeOf(under(2, writes))]).toEqual([writes, 'FORBIDDEN']);
      await under(1, writes);
    }
    expect(await codeOf(api.task.create({ data: { id: 6, teamId: 2 } }))).toBe('FORBIDDEN');
    expect(await db.prisma.task.count({ where: { teamId: 1 } })).toBe(5);
  });
});

describe('a hidden row is as one that is not there', () => {
  test('to a disconnect', async () => {
    await db.prisma.note.createMany({
      data: [
        { id: 1, owner: 'bob' },
        { id: 2, owner: 'ann' },
      ],
    });
    await db.prisma.task.createMany({
      data: [1, 2].map((id) => ({ id, teamId: 1, parentId: id })),
    });
    const api = (await db.serve()).api('ann');
    const release = (id) =>
      api.task.update({ where: { id }, data: { parent: { disconnect: true } } });
    expect([(await release(1)).parentId, (await release(2)).parentId]).toEqual([1, null]);
  });

  // Prisma has no skipDuplicates on SQLite.
  (provider === 'sqlite' ? test.skip : test)('to a createMany that skips duplicates', async () => {
    await db.prisma.task.create({ data: { id: 1, teamId: 2 } });
    await db.prisma.note.create({ data: { id: 1, owner: 'ann' } });
    const app = await db.serve();
    const data = [1, 2].map((id) => ({ id, teamId: 1 }));
    await app.api('ann').note.update({
      where: { id: 1 },
      data: { tasks: { createMany: { data, skipDuplicates: true } } },
    });
    expect(await db.prisma.task.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
      { teamId: 2, parentId: null },
      { teamId: 1, parentId: 1 },
    ]);
  });

  test.each(['auto', 'prisma'])(
    'to a word with a wildcard in it, with reads: %s',
    async (reads) => {
      const titles = range(700).flatMap((n) => [`a%b ${n}`, `a-b ${n}`]);
      await db.prisma.task.createMany({
        data: [
          ...titles.map((title, index) => ({ id: 10 + index, teamId: 2, title })),
          { id: 1, teamId: 1, title: 'a%b' },
          { id: 2, teamId: 1, title: 'a-b' },
        ],
      });
      const app = await db.serve({ reads });
      const api = app.api('ann');
      const where = { title: { contains: 'a%b' } };
      expect(await app.as('ann').data('{ tasks(search: "a%b") { id } }')).toEqual({
        tasks: [{ id: 1 }],
      });
      expect(await api.team.count({ where: { tasks: { some: where } } })).toBe(1);
      expect(await api.team.count({ where: { tasks: { every: where } } })).toBe(0);
      expect(await api.task.groupBy({ by: ['title'], having: where })).toEqual([{ title: 'a%b' }]);
      expect(await api.task.deleteMany({ where })).toEqual({ count: 1 });
    },
  );
});
