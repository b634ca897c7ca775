/** @optimized */
import { beforeAll, describe, expect, test } from '@jest/globals';
import { FindManyPlotResolver, fixture, resolvers } from '#fixtures/garden';
import { introspectionFromSchema, printSchema } from 'graphql';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { createDataProvider } from 'prisma-nestjs/data-provider';
import { useApp, useApps } from '../support/app.js';
import { SOURCES } from '../support/data-provider.js';
import { useDatabase } from '../support/database.js';
import { ids, range, seedGarden } from '../support/garden.js';
import { writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder, typeCheck } from '../support/project.js';

// Plot 3 gets the plants from 101 to 1300, which is more than one page.
const db = useDatabase(fixture, async (prisma) => {
  await seedGarden(prisma);
  await prisma.plant.createMany({
    data: range(1200, 101).map((id) => ({ id, name: 'weed', plotId: 3 })),
  });
  await prisma.watering.createMany({
    data: range(3).map((day) => ({ plotId: 1, day, litres: day })),
  });
  await prisma.shed.create({ data: { id: 1, plotCode: 'S' } });
  const packed = (serial) => new Date(2024, 1, serial, 23, 30);
  await prisma.crate.createMany({
    data: range(3).map((n) => ({
      serial: 2n ** 60n + BigInt(n),
      packed: packed(n),
      seal: Uint8Array.of(n),
    })),
  });
});
const options = (module = {}) => ({
  module: { prisma: db.prisma, resolvers, ...module },
  imports: [PrismaAdminModule.forRoot()],
});
const app = useApp(options);
const start = useApps();
const pagination = { page: 1, perPage: 5 };

describe.each(Object.entries(SOURCES))('from %s', (_, connect) => {
  let provider;
  beforeAll(() => void (provider = connect(app)));
  const found = async (filter, resource = 'Plant', own = provider) =>
    ids((await own.getList(resource, { filter, pagination })).data);

  test('a record has its columns, and the ids of its relations', async () => {
    expect((await provider.getOne('Plant', { id: '1' })).data).toEqual({
      id: 1,
      name: 'bean',
      height: 180,
      plotId: 1,
      plot_id: 1,
      tags_ids: [1, 2],
    });
    // Its foreign key is another column than the id.
    expect((await provider.getOne('sheds', { id: 1 })).data).toEqual({
      id: 1,
      plotCode: 'S',
      plot_id: 2,
    });
    await expect(provider.getOne('Plant', { id: 99 })).rejects.toMatchObject({ status: 404 });
    await expect(provider.getOne('Plant', { id: 'x' })).rejects.toMatchObject({ status: 404 });
    await expect(provider.getOne('Plnt', { id: 1 })).rejects.toThrow('Did you mean Plant?');
  });

  test("a relation's name stands for its model, as react-admin's guessers expect", async () => {
    expect((await provider.getMany('parents', { ids: [1] })).data[0].word).toBe('edible');
  });

  test('a page and its total take one request', async () => {
    const requests = [];
    const page = await connect(app, { requests }).getList('Plant', {
      pagination: { page: 2, perPage: 2 },
      sort: { field: 'name', order: 'ASC' },
    });
    expect([ids(page.data), page.total, requests.length]).toEqual([[3, 4], 1205, 1]);
  });

  test.each([
    ['plot.label', 'DESC', [4, 5]],
    ['plot_id', 'DESC', [101, 102]],
    ['id', 'DESC', [1300, 1299]],
    ['tags_ids', 'DESC', [1, 4]],
  ])('sorts by %s %s', async (field, order, expected) => {
    const { data } = await provider.getList('Plant', {
      sort: { field, order },
      pagination: { page: 1, perPage: 2 },
    });
    expect(ids(data)).toEqual(expected);
  });

  test.each([
    [{ q: 'ea' }, [1, 4]],
    [{ name: 'pea', q: '' }, [4]],
    [{ name: ['pea', 'kale'] }, [2, 4]],
    [{ height_gte: '120', height_lt: 180 }, [4, 5]],
    [{ height_neq: 120 }, [1, 2]],
    [{ height: null, id_lte: 5 }, [3]],
    [{ height_isNull: false, name_nin: ['bean'] }, [2, 4, 5]],
    [{ name_contains: 'os' }, [3, 5]],
    [{ ids: ['2', 5] }, [2, 5]],
    [{ ids: [], name: 'pea' }, []],
    [{ plot_id: '2' }, [4, 5]],
    [{ tags_ids: [2] }, [1, 4, 5]],
    [{ plot: { label_startsWith: 'so' } }, [4, 5]],
    [{ 'tags.word': 'edible' }, [1, 2, 4]],
    [{ where: { OR: [{ id: { equals: 1 } }, { name: { equals: 'rose' } }] }, plot_id: 2 }, [5]],
  ])('filters by %j', async (filter, expected) => {
    expect(await found(filter)).toEqual(expected);
  });

  test('a filter that means nothing is an error', async () => {
    await expect(found({ hieght: 1 })).rejects.toThrow('Did you mean height?');
    await expect(found({ height_contains: 1 })).rejects.toThrow('height has no filter contains');
    await expect(found({ name: 'pea', height_gte: 1.5 })).rejects.toThrow(
      /^The filter on height is not valid/,
    );
  });

  test('a date stands for its whole day, and an id may be a BigInt', async () => {
    const serial = (n) => String(2n ** 60n + BigInt(n));
    expect(await found({ packed_gte: '2024-02-02', packed_lte: '2024-02-03' }, 'Crate')).toEqual([
      serial(2),
      serial(3),
    ]);
    expect(await found({ packed: '2024-02-01' }, 'Crate')).toEqual([serial(1)]);
    expect(await found({ packed_neq: '2024-02-02' }, 'Crate')).toEqual([serial(1), serial(3)]);
    const days = ['2024-02-01', '2024-02-03'];
    expect(await found({ packed_in: days }, 'Crate')).toEqual([serial(1), serial(3)]);
    expect(await found({ packed_nin: days }, 'Crate')).toEqual([serial(2)]);
  });

  test('a list that is not to be counted says whether it goes on', async () => {
    const params = { pagination: { page: 2, perPage: 1 }, meta: { total: false } };
    expect(await provider.getList('Plot', params)).toEqual({
      data: [expect.objectContaining({ id: 2 })],
      pageInfo: { hasNextPage: true, hasPreviousPage: true },
    });
  });

  test('a named filter is the app’s to translate', async () => {
    const own = connect(app, {
      filters: { Plant: { tall: (on) => (on ? { height: { gt: 150 } } : undefined) } },
    });
    expect(await found({ tall: true }, 'Plant', own)).toEqual([1]);
    expect(await found({ tall: false }, 'Plant', own)).toHaveLength(5);
  });

  test('a compound key is one id', async () => {
    const { data } = await provider.getManyReference('Watering', {
      target: 'plot_id',
      id: 1,
      pagination,
      sort: { field: 'id', order: 'DESC' },
    });
    expect(ids(data)).toEqual(['[1,3]', '[1,2]', '[1,1]']);
    expect((await provider.getOne('Watering', { id: '[1,2]' })).data.litres).toBe(2);
    expect(
      ids((await provider.getMany('Watering', { ids: ['[1,3]', '[9,9]', '[1,1]'] })).data),
    ).toEqual(['[1,3]', '[1,1]']);
  });

  test('sparseFields reads those alone', async () => {
    const { data } = await provider.getOne('Plot', { id: 3, meta: { sparseFields: ['label'] } });
    expect(data).toEqual({ id: 3, label: 'fallow' });
  });

  test('a view has its own fields or fragments, for one record and for many', async () => {
    const many = `fragment Label on Plot { label } fragment Unused on Tag { id }
      fragment Row on Plant { name ...Where } fragment Where on Plant { plot { ...Label } }`;
    const own = connect(app, {
      views: {
        Short: {
          resource: 'Plant',
          fields: { one: ['name', 'height'], many: ['name'] },
          filter: { height_lt: 100 },
        },
        Placed: { resource: 'Plant', fragment: { many } },
      },
    });
    expect(await own.getList('Short', { pagination })).toEqual({
      data: [{ id: 2, name: 'kale' }],
      total: 1,
    });
    expect((await own.getOne('Short', { id: 2 })).data).toEqual({
      id: 2,
      name: 'kale',
      height: 60,
    });
    expect((await own.getMany('Placed', { ids: [4] })).data).toEqual([
      { id: 4, name: 'pea', plot: { label: 'south' } },
    ]);
    expect((await own.getOne('Placed', { id: 4 })).data).toHaveProperty('tags_ids');
  });

  test.each([[{}], [{ maxTake: 70 }], [{ maxComplexity: 9000 }]])(
    'nothing is cut short under the limits %j',
    async (limits) => {
      const own = connect(await start(options(limits)));
      const weeds = range(1200, 101);
      const meta = { sparseFields: ['name'] };
      expect((await own.getOne('Plot', { id: 3 })).data.plants_ids).toEqual(weeds);
      expect((await own.getList('Plot', { pagination })).data[2].plants_ids).toEqual(weeds);
      expect(ids((await own.getMany('Plant', { ids: weeds.toReversed(), meta })).data)).toEqual(
        weeds.toReversed(),
      );
      const { data, total } = await own.getList('Plant', {
        pagination: { page: 1, perPage: 1100 },
      });
      expect([new Set(ids(data)).size, total]).toEqual([1100, 1205]);
    },
  );

  test('with findMany alone, it pages without a total, and says what is missing', async () => {
    const own = connect(await start(options({ resolvers: [FindManyPlotResolver] })));
    expect(
      await own.getList('Plot', {
        pagination: { page: 1, perPage: 2 },
        meta: { sparseFields: [] },
      }),
    ).toEqual({
      data: [{ id: 1 }, { id: 2 }],
      pageInfo: { hasNextPage: true, hasPreviousPage: false },
    });
    expect((await own.getOne('Plot', { id: 2 })).data.label).toBe('south');
    await expect(own.delete('Plot', { id: 2 })).rejects.toThrow('no delete action on Plot');
  });
});

test('with introspection off, it takes the schema in any form', async () => {
  const { url, schema } = await start({ ...options(), graphql: { introspection: false } });
  const read = (given) =>
    createDataProvider({ url: `${url}/graphql`, schema: given }).getOne('Tag', { id: 1 });
  for (const given of [schema, printSchema(schema), introspectionFromSchema(schema)])
    expect((await read(given)).data.word).toBe('edible');
  await expect(read(undefined)).rejects.toThrow('Give createDataProvider its schema');
});

test('a wrong option or address is named', async () => {
  expect(() => createDataProvider({ url: '/graphql', view: {} })).toThrow('Did you mean views?');
  await expect(
    createDataProvider({ url: `${app.url}/nowhere` }).getList('Tag', {}),
  ).rejects.toThrow('HTTP 404');
});

test("its types fit react-admin's, and take a record that is an interface", async () => {
  const folder = scratchFolder();
  writeFiles(folder, {
    'app.ts': `import { createDataProvider } from 'prisma-nestjs/data-provider';
      import type { DataProvider } from 'react-admin';
      interface Tag { id: number; word: string }
      declare const data: Tag;
      const own = createDataProvider({ url: '/graphql' });
      export const provider: DataProvider = own;
      export const saved: Promise<{ data: Tag }> = own.update<Tag>('Tag', { id: 1, data, previousData: data });
      void own.updateMany('Tag', { ids: [1], data });
      void own.delete('Tag', { id: 1, previousData: data });`,
  });
  expect(await typeCheck(folder).finally(() => removeFolder(folder))).toBe('');
});
