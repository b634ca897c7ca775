// Flat and collapsed inputs, derived fields and the app's own types, through the data provider.
import { describe, expect, test } from '@jest/globals';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { resolvers } from '#fixtures/shop';
import { options, useShop } from '../features/support/shop.js';
import { useApp } from '../support/app.js';
import { SOURCES } from '../support/data-provider.js';

const db = useShop();
const app = useApp(() => ({
  module: { prisma: db.prisma, resolvers, reads: 'auto', ...options },
  imports: [PrismaAdminModule.forRoot()],
}));

describe.each(Object.entries(SOURCES))('from %s', (_, connect) => {
  /** Saves a record as a form does. Gives the new record, and the data that was sent. */
  async function edit(resource, changes) {
    const requests = [];
    const provider = connect(app, { requests });
    const { data: previousData } = await provider.getOne(resource, { id: 901 });
    const data = { ...previousData, ...changes };
    const saved = await provider.update(resource, { id: 901, data, previousData });
    return [saved.data, requests.at(-1).variables.data];
  }

  test('an update is flat, and its relations are collapsed', async () => {
    const changes = { note: null, buyer_id: 902, coupon_id: null, stickers_ids: [2] };
    expect(await edit('Basket', changes)).toEqual([
      expect.objectContaining({ ...changes, version: 1 }),
      { note: null, buyer: { id: 902 }, coupon: null, stickers: [{ id: 2 }] },
    ]);
    expect((await edit('Buyer', { baskets_ids: [901, 902] }))[1]).toEqual({
      baskets: { connect: [{ id: 901 }, { id: 902 }] },
    });
  });

  test('a relation is set by its key, or by a part of it', async () => {
    await db.prisma.depot.create({ data: { region: 'north', bay: 2 } });
    const [first] = await edit('Basket', {
      buyerId: '903',
      couponId: null,
      region: 'north',
      bay: 1,
    });
    expect(first).toMatchObject({ buyer_id: 903, coupon_id: null, depot_id: '["north",1]' });
    expect((await edit('Basket', { bay: 2 }))[0].depot_id).toBe('["north",2]');
    await connect(app).updateMany('Basket', { ids: [901, 902], data: { couponId: 2 } });
    expect(await db.prisma.basket.count({ where: { couponId: 2 } })).toBe(2);
  });

  test('a copy has both keys and relations, and sends the relations', async () => {
    const [record] = await edit('Basket', { depot_id: '["north",1]' });
    const data = { ...record, id: undefined, lines_ids: [], buyer_id: 902 };
    expect((await connect(app).create('Basket', { data })).data).toMatchObject({
      buyerId: 902,
      couponId: 1,
      bay: 1,
      version: 0,
    });
  });

  test.each([
    [{ stickers_ids: [2] }, 'stickers_ids', /^Links can be added here, and not removed/],
    [{ stickers: { disconnect: [{ id: 1 }] } }, 'stickers', /^Only existing records/],
    [{ lines_ids: [901] }, 'lines_ids', /^New records can be added here/],
    [{ lines_ids: [901, 902, 903] }, 'lines_ids', /^New records can be added here/],
    [{ depot_id: null }, 'depot_id', /has no disconnect/],
    [{ since: null }, 'since', /^Cannot be set/],
  ])('%j cannot be said, and is refused at its field', async (changes, source, message) => {
    const [before] = await edit('Basket', { stickers_ids: [1], depot_id: '["north",1]' });
    await expect(edit('Basket', { ...changes, note: 'x' })).rejects.toMatchObject({
      body: { errors: { [source]: expect.stringMatching(message) } },
    });
    expect((await connect(app).getOne('Basket', { id: 901 })).data).toEqual(before);
  });

  test('a collapsed create takes rows, and a failure names its input', async () => {
    const create = (lines) => connect(app).create('Basket', { data: { buyer_id: 901, lines } });
    const [good, bad] = [3, 0].map((quantity) => ({ price: '1', quantity }));
    expect((await create([good, good])).data.lines_ids).toHaveLength(2);
    expect((await create({ create: [good] })).data.lines_ids).toHaveLength(1);
    await expect(create([good, bad])).rejects.toMatchObject({
      body: { errors: { 'lines.1.quantity': 'Must be at least 1' } },
    });
    await expect(edit('Line', { quantity: 100 })).rejects.toMatchObject({
      body: { errors: { quantity: 'Must be at most 99' } },
    });
    await expect(connect(app).create('Basket', { data: { note: 'x' } })).rejects.toMatchObject({
      body: { errors: { buyer_id: expect.stringContaining('Is missing') } },
    });
  });

  test('derived fields are read, sorted by and filtered by', async () => {
    const { data } = await connect(app).getList('Line', {
      sort: { field: 'total', order: 'DESC' },
      filter: { half_gte: '2' },
    });
    expect(data.map(({ total, pairs }) => [total, pairs])).toEqual([
      ['30', 2],
      ['10', 8],
    ]);
    expect(await edit('Line', { quantity: 2 })).toEqual([
      expect.objectContaining({ total: '5' }),
      { quantity: 2 },
    ]);
  });

  test('the app’s own scalar and Json type are written, read and filtered by', async () => {
    const address = { __typename: 'Address', street: 'Elm' };
    const [saved, sent] = await edit('Buyer', { email: 'Ann@X', address });
    expect(sent).toEqual({ email: 'Ann@X', address: { street: 'Elm' } });
    expect(saved).toMatchObject({ email: 'ann@x', address: { street: 'Elm', floor: null } });
    expect(saved).not.toHaveProperty('basketsAggregate');
    for (const filter of [{ email: ['ann@x', 'b@x'] }, { email_neq: 'b@x' }])
      expect((await connect(app).getList('Buyer', { filter })).total).toBe(1);
    for (const [source, value] of [
      ['email', 'ann'],
      ['address', { floor: 1 }],
    ]) {
      const error = await edit('Buyer', { [source]: value }).catch((thrown) => thrown);
      expect(Object.keys(error.body.errors)).toEqual([source]);
    }
  });
});
