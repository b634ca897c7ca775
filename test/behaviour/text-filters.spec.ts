// % and _ are text, wherever a filter stands.
import { beforeEach, describe, expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/garden';
import { useApp, useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { clearGarden, ids } from '../support/garden.js';

const NAMES = ['abc', 'a_c', '50%', '500', 'a\\c', 'a!c'];
const db = useDatabase(fixture);
const start = useApps();
beforeEach(async () => {
  await clearGarden(db.prisma);
  const data = NAMES.map((name, index) => ({ id: index + 1, name }));
  await db.prisma.plot.create({ data: { id: 1, label: 'x', plants: { createMany: { data } } } });
});

describe.each(['auto', 'prisma'])('with reads: %s', (reads) => {
  const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, reads } }));
  const found = async (own, name) =>
    ids(
      (
        await own.data('query ($name: StringFilter) { plants(where: { name: $name }) { id } }', {
          name,
        })
      ).plants,
    );

  test.each([
    [{ contains: '0%' }, [3]],
    [{ startsWith: 'a_' }, [2]],
    [{ endsWith: '\\c' }, [5]],
    [{ contains: '!' }, [6]],
    [{ not: { contains: '_' }, startsWith: 'a' }, [1, 5, 6]],
    ...(provider === 'postgresql' ? [[{ equals: 'A_C', mode: 'insensitive' }, [2]]] : []),
  ])('%j', async (filter, expected) => expect(await found(app, filter)).toEqual(expected));

  test('a bulk write, a nested one and a rule take them as text too', async () => {
    const where = 'where: { name: { contains: "_" } }';
    await app.data(
      `mutation { updatePlot(where: { id: 1 }, data: { plants: { updateMany: { ${where}, data: { height: { set: 1 } } } } }) { id } }`,
    );
    expect(ids(await db.prisma.plant.findMany({ where: { height: 1 } }))).toEqual([2]);
    const policies = { Plant: { read: () => ({ name: { endsWith: '%' } }) } };
    expect(
      await found(await start({ module: { prisma: db.prisma, resolvers, reads, policies } }), {}),
    ).toEqual([3]);
    expect(
      (await app.data(`mutation { deleteManyPlant(${where}) { count } }`)).deleteManyPlant.count,
    ).toBe(1);
  });

  test('likeWildcards makes them wildcards, but not in a search', async () => {
    const own = await start({
      module: { prisma: db.prisma, resolvers, reads, likeWildcards: true },
    });
    expect(await found(own, { contains: '0%' })).toEqual([3, 4]);
    expect(ids((await own.data('{ plants(search: "a_c") { id } }')).plants)).toEqual([2]);
    const { deleteManyPlant } = await own.data(
      'mutation { deleteManyPlant(where: { name: { startsWith: "a_" } }) { count } }',
    );
    expect(deleteManyPlant.count).toBe(4);
  });
});
