import { beforeEach, describe, expect, test } from '@jest/globals';
import * as garden from '#fixtures/garden';
import * as values from '#fixtures/values';
import { createClient } from 'graphql-ws';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import WebSocket from 'ws';
import { useApp, useApps } from '../support/app.js';
import { SOURCES } from '../support/data-provider.js';
import { useDatabase } from '../support/database.js';
import { ids, range, seedGarden } from '../support/garden.js';
import { until } from '../support/subscriber.js';

const [db, typed] = [garden, values].map(({ fixture }) => useDatabase(fixture));
const options = (database, { resolvers }, module = {}) => ({
  module: { prisma: database.prisma, resolvers, ...module },
  imports: [PrismaAdminModule.forRoot()],
  graphql: { subscriptions: { 'graphql-ws': true } },
});
const app = useApp(() => options(db, garden));
const typedApp = useApp(() => options(typed, values));
const start = useApps();
const tagsOf = async (id) =>
  ids(await db.prisma.tag.findMany({ where: { plants: { some: { id } } } }));

describe.each(Object.entries(SOURCES))('from %s', (_, connect) => {
  beforeEach(async () => {
    await seedGarden(db.prisma);
    for (const model of ['order', 'account', 'sample']) await typed.prisma[model].deleteMany();
  });

  test('create connects relations', async () => {
    const data = { id: 9, name: 'leek', height: null, plot_id: '2', tags_ids: [2] };
    expect((await connect(app).create('Plant', { data })).data).toEqual({
      ...data,
      plot_id: 2,
      plotId: 2,
    });
    expect(await tagsOf(9)).toEqual([2]);
  });

  test('update sends only what has changed', async () => {
    const requests = [];
    const provider = connect(app, { requests });
    const { data: previousData } = await provider.getOne('Plant', { id: 2 });
    const data = { ...previousData, height: null, plot_id: 2, tags_ids: [2] };
    await provider.update('Plant', { id: 2, data, previousData });
    expect(requests.at(-1).variables.data).toEqual({
      height: { set: null },
      plot: { connect: { id: 2 } },
      tags: { connect: [{ id: 2 }], disconnect: [{ id: 1 }] },
    });
    await provider.update('Plant', { id: 2, data, previousData: data });
    expect(requests.at(-1).query).toMatch(/^query/);
  });

  test('with no previous data, a list relation becomes the list given', async () => {
    await connect(app).update('Plant', { id: 1, data: { tags_ids: [2] } });
    expect(await tagsOf(1)).toEqual([2]);
  });

  test('a save drops none of more related rows than a page holds', async () => {
    await db.prisma.tag.createMany({ data: range(150, 3).map((id) => ({ id, word: 'w' })) });
    await db.prisma.plant.update({
      where: { id: 3 },
      data: { tags: { connect: range(150, 2).map((id) => ({ id })) } },
    });
    const provider = connect(await start(options(db, garden, { maxTake: 40 })));
    const { data: previousData } = await provider.getOne('Plant', { id: 3 });
    const tags_ids = [1, ...previousData.tags_ids];
    const { data } = await provider.update('Plant', {
      id: 3,
      data: { ...previousData, tags_ids },
      previousData,
    });
    expect([data.tags_ids, await tagsOf(3)]).toEqual([range(151), range(151)]);
  });

  test('an optional relation is let go of by null', async () => {
    const provider = connect(app);
    await provider.update('Tag', { id: 2, data: { parent_id: 1 } });
    const { data } = await provider.update('Tag', {
      id: 2,
      data: { parent_id: null },
      previousData: { parent_id: 1 },
    });
    expect(data.parent_id).toBeNull();
  });

  test('bulk writes and a delete', async () => {
    const provider = connect(app);
    expect(await provider.updateMany('Plant', { ids: [1, 2], data: { height: 7 } })).toEqual({
      data: [1, 2],
    });
    await provider.updateMany('Plant', { ids: [2, 3], data: { plot_id: 3 } });
    await provider.deleteMany('Plant', { ids: [] });
    await provider.deleteMany('Plant', { ids: [3, '4'] });
    expect(
      (await provider.delete('Plant', { id: 5, previousData: { name: 'rose' } })).data,
    ).toEqual({ id: 5, name: 'rose' });
    expect(await db.prisma.plant.findMany({ select: { height: true, plotId: true } })).toEqual([
      { height: 7, plotId: 1 },
      { height: 7, plotId: 3 },
    ]);
  });

  test('a bulk write that a policy cuts short says so', async () => {
    const policies = { Plant: { read: true, delete: () => ({ plotId: 2 }) } };
    const provider = connect(await start(options(db, garden, { policies })));
    await expect(provider.deleteMany('Plant', { ids: [1, 4, 5] })).rejects.toThrow(
      'Only 2 of 3 were deleted',
    );
    await expect(
      provider.updateMany('Plant', { ids: [1], data: { name: 'x' } }),
    ).rejects.toMatchObject({ status: 403 });
  });

  test('transformData has the last word', async () => {
    const transformData = ({ resource, action, data, values }) => ({
      ...data,
      label: `${resource} ${action} ${values.extra}`,
    });
    const { data } = await connect(app, { transformData }).create('plots', {
      data: { id: 8, extra: 'x' },
    });
    expect(data.label).toBe('plots create x');
  });

  test('each type comes back as it went in', async () => {
    const data = {
      id: 1,
      text: '<b>',
      count: 3,
      ratio: 0.5,
      done: false,
      big: '9007199254740993',
      price: '0.3',
      raw: { set: [1] },
      season: 'SPRING',
      at: '2024-02-03T04:05:06.000Z',
      blob: 'AAH/',
    };
    const provider = connect(typedApp);
    const file = { rawFile: new Blob([Uint8Array.of(0, 1, 255)]) };
    const created = await provider.create('Sample', {
      data: { ...data, at: new Date(data.at), blob: file },
    });
    expect(created.data).toMatchObject(data);
    const changes = { raw: { a: null }, price: '2.5', season: null };
    const updated = await provider.update('Sample', {
      id: 1,
      data: { ...data, ...changes },
      previousData: data,
    });
    expect(updated.data).toMatchObject({ ...data, ...changes });
  });

  test('renamed and compound ids, and errors by field', async () => {
    const provider = connect(typedApp);
    const client = { number: 7, emailAddress: 'a@example.org' };
    expect((await provider.create('Client', { data: client })).data).toMatchObject({
      id: 7,
      number: 7,
    });
    const { data: order } = await provider.create('Order', {
      data: { client_id: 7, position: 1, total: 5 },
    });
    expect(order.id).toBe('[7,1]');
    await provider.update('Order', {
      id: order.id,
      data: { ...order, total: 6 },
      previousData: order,
    });
    expect(await typed.prisma.order.findMany()).toEqual([{ accountId: 7, line: 1, amount: 6 }]);

    const refusal = (data) =>
      provider.create('Client', { data }).catch(({ status, body }) => [status, body.errors]);
    expect(await refusal({ ...client, number: 8 })).toEqual([
      409,
      { emailAddress: 'Another record has this value' },
    ]);
    expect(await refusal({ number: 8, emailAddress: 'b', funds: 'lots' })).toEqual([
      400,
      { funds: expect.stringContaining('Decimal') },
    ]);
    for (const data of [{ number: 8 }, { number: 8, emailAddress: null }])
      expect(await refusal(data)).toEqual([400, { emailAddress: 'Required' }]);
  });

  test('an event refreshes the resource that it is about', async () => {
    const refreshed = [];
    const client = createClient({
      url: `${typedApp.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
    });
    const queryClient = { invalidateQueries: ({ queryKey }) => refreshed.push(...queryKey) };
    const provider = connect(typedApp, { live: { client, queryClient } });
    await provider.getList('notes', {});
    await until(async () => {
      await typedApp.data('mutation { createNote(data: { body: 1 }) { id } }');
      return refreshed.length > 0;
    });
    provider.close();
    await client.dispose();
    expect(refreshed).toEqual(['notes']);
  });
});
