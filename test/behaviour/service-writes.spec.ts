import { beforeEach, describe, expect, test } from '@jest/globals';
import * as journal from '#fixtures/journal';
import * as owned from '#fixtures/owned';
import { useDatabase } from '../support/database.js';
import { ids, range } from '../support/garden.js';
import { computedInputs, seedJournal } from '../support/journal.js';
import { load, policies } from '../support/owned.js';
import { useServices } from '../support/service.js';

const [db, entries] = [useDatabase(owned.fixture), useDatabase(journal.fixture)];
const serve = useServices();
const code = (expected) => ({ extensions: expect.objectContaining({ code: expected }) });

describe('what the server sets and checks', () => {
  beforeEach(() => seedJournal(entries.prisma));
  const hooks = {
    Member: { beforeCreate: ({ data }) => ({ ...data, password: `hashed ${data.password}` }) },
  };
  const ruled = (more) =>
    serve({ prisma: entries.prisma, resolvers: journal.resolvers, computedInputs, hooks, ...more });
  const member = () => ({ req: { headers: { member: '102' } } });

  test('a computed input wins over what a caller gives, and a job gives its own', async () => {
    const api = await ruled();
    const data = { title: 'new', authorId: 101, site: 'other' };
    expect(await api.for(member()).entry.create({ data })).toMatchObject({
      authorId: 102,
      site: 'main',
    });
    expect(await api.system().entry.create({ data })).toMatchObject({
      authorId: 101,
      site: 'other',
    });
  });

  test('only a job can change a computed column', async () => {
    const api = await ruled({
      computedInputs: {
        ...computedInputs,
        Entry: { ...computedInputs.Entry, editedBy: () => null },
      },
    });
    const change = { where: { id: 101 }, data: { authorId: 102 } };
    for (const method of ['update', 'updateMany'])
      await expect(api.for(member()).entry[method](change)).rejects.toMatchObject(
        code('FORBIDDEN'),
      );
    expect((await api.system().entry.update(change)).authorId).toBe(102);
  });

  test('validation and hooks hold for both', async () => {
    const api = await ruled();
    for (const [n, client] of [api.for(member()), api.system()].entries()) {
      const create = (password) =>
        client.member.create({
          data: { email: `n${n}@example.org`, password },
          select: { password: true },
        });
      for (const [password, rule] of [
        ['x', 'minLength'],
        [{ toJSON: () => 'x' }, 'type'],
      ])
        await expect(create(password)).rejects.toMatchObject({
          extensions: { validation: [{ path: 'data.password', rule }] },
        });
      expect(await create('long enough')).toEqual({ password: 'hashed long enough' });
    }
  });

  test("a guard sees the API's names and forms", async () => {
    const seen = [];
    const guards = {
      write: { canActivate: (execution) => seen.push(execution.getArgByIndex(1)) > 0 },
    };
    const client = (await ruled({ guards })).for(member());
    await client.member.update({
      where: { email: 'm2@example.org', id: 102 },
      data: { email: 'x@example.org' },
    });
    expect(seen).toEqual([
      {
        where: { emailAddress: 'm2@example.org', id: 102 },
        data: { emailAddress: { set: 'x@example.org' } },
      },
    ]);
  });
});

describe('a transaction', () => {
  beforeEach(() => load(db.prisma, {}));
  const sent = [];
  const pubSub = {
    publish: async (topic, { rows }) => void sent.push([topic.split(':')[2], ...ids(rows)]),
    subscribe() {},
    unsubscribe() {},
  };
  const ruled = (more) => (
    (sent.length = 0),
    serve({ prisma: db.prisma, resolvers: owned.resolvers, policies, pubSub, ...more })
  );
  const ann = (api) => api.for({ req: { headers: { user: 'ann' } } });
  const tag = (id, owner = 'ann') => ({ data: { id, owner } });
  const tags = async () => ids(await db.prisma.tag.findMany({ orderBy: { id: 'asc' } }));

  test('sees its own writes, and publishes after its commit', async () => {
    const result = await ann(await ruled()).$transaction(async (tx) => {
      await Promise.all(range(3).map((id) => tx.tag.create(tag(id))));
      await tx.tag.delete({ where: { id: 2 } });
      return { count: await tx.tag.count(), sent: sent.length };
    });
    expect(result).toEqual({ count: 2, sent: 0 });
    expect([await tags(), sent]).toEqual([
      [1, 3],
      [
        ['created', 1, 2, 3],
        ['deleted', 2],
      ],
    ]);
  });

  test('that throws keeps and publishes nothing, and its error passes unchanged', async () => {
    const own = new RangeError('mine');
    const work = async (tx) => {
      await tx.tag.create(tag(1));
      throw own;
    };
    await expect(ann(await ruled()).$transaction(work)).rejects.toBe(own);
    expect([await tags(), sent]).toEqual([[], []]);
  });

  test('does not keep a refused write whose error it catches, or a part that failed', async () => {
    await ann(await ruled()).$transaction(async (tx) => {
      await expect(tx.tag.create(tag(1, 'bob'))).rejects.toMatchObject(code('FORBIDDEN'));
      const part = async (inner) => (await inner.tag.create(tag(2)), inner.tag.create(tag(2)));
      await expect(tx.$transaction(part)).rejects.toMatchObject(code('CONFLICT'));
      await tx.tag.create(tag(3));
    });
    expect([await tags(), sent]).toEqual([[3], [['created', 3]]]);
  });

  test('is what its rules find in the context', async () => {
    const create = async ({ prisma }) => (await prisma.tag.count()) < 2;
    const work = async (tx) => {
      for (const id of range(3)) await tx.tag.create(tag(id));
    };
    const api = await ruled({ policies: { Tag: { read: true, create } } });
    await expect(api.for({}).$transaction(work)).rejects.toMatchObject(code('FORBIDDEN'));
    expect(await tags()).toEqual([]);
  });

  test("of a hook takes the service's writes, and their events", async () => {
    const afterCreate = async ({ prisma, row }) => {
      await api.system({ prisma }).tag.create(tag(row.id));
      if (row.id === 2) throw new Error('no');
    };
    const api = await ruled({ hooks: { Plot: { afterCreate } } });
    await api.system().plot.create({ data: { id: 1, label: 'x' } });
    await expect(api.system().plot.create({ data: { id: 2, label: 'x' } })).rejects.toThrow();
    expect([await tags(), sent]).toEqual([
      [1],
      [
        ['created', 1],
        ['created', 1],
      ],
    ]);
  });

  test('undoes a write whose result it may not read, even if it catches that', async () => {
    const api = await ruled({ guards: { Plant: { read: { canActivate: () => false } } } });
    await ann(api).$transaction((tx) =>
      tx.tag.create({ ...tag(1), include: { plants: true } }).catch(() => undefined),
    );
    expect([await tags(), sent]).toEqual([[], []]);
  });

  test('takes writes that start together, from its hooks too', async () => {
    const afterCreate = ({ prisma, context, row }) =>
      Promise.all([
        api.system({ prisma }).tag.create(tag(row.id)),
        api.system(context).tag.create(tag(row.id + 10)),
      ]);
    const api = await ruled({ hooks: { Plot: { afterCreate } } });
    const plot = (id) => (tx) => tx.plot.create({ data: { id, label: 'x' } });
    await api
      .system()
      .$transaction((tx) =>
        Promise.all([plot(1)(tx), tx.$transaction(plot(2)), tx.$transaction(plot(3))]),
      );
    expect([await tags(), sent.flat().filter(Number).length]).toEqual([[1, 2, 3, 11, 12, 13], 9]);
  });

  test('keeps a context of a class working', async () => {
    class Context {
      #user = 'ann';
      get req() {
        return { headers: { user: this.#user } };
      }
    }
    await (await ruled()).for(new Context()).$transaction((tx) => tx.tag.create(tag(1)));
    expect(await tags()).toEqual([1]);
  });

  test('takes a function', async () => {
    await expect((await ruled()).system().$transaction([])).rejects.toThrow(/takes a function/);
  });

  test('is not needed for events, nor are resolvers where there is a pubSub', async () => {
    await (await ruled({ resolvers: [] })).system().tag.create(tag(1));
    expect(sent).toEqual([['created', 1]]);
  });
});
