import { describe, expect, test } from '@jest/globals';
import { provider } from '../support/database.js';
import { useShop } from './support/shop.js';

const db = useShop();
const update = (data, selection = 'id') =>
  `mutation { it: updateBasket(where: { id: 901 }, data: ${data}) { ${selection} } }`;
const create = (data, selection = 'id') =>
  `mutation { it: createBasket(data: ${data}) { ${selection} } }`;

describe('flatUpdates', () => {
  test('takes values, null and operations', async () => {
    const app = await db.serve();
    expect((await app.data(update('{ note: null }', 'note'))).it).toEqual({ note: null });
    const lists =
      provider === 'postgresql'
        ? ['nicks: ["a"]', '_push: { nicks: ["b"] }', 'nicks']
        : ['', '', ''];
    expect(
      await app.data(`mutation {
        a: updateBuyer(where: { id: 901 }, data: { name: "A", _decrement: { credit: 1 } ${lists[0]} }) { name credit }
        b: updateBuyer(where: { id: 901 }, data: { _multiply: { credit: 2 } ${lists[1]} }) { credit ${lists[2]} }
      }`),
    ).toEqual({
      a: { name: 'A', credit: 499 },
      b: { credit: 998, ...(lists[0] && { nicks: ['a', 'b'] }) },
    });
  });

  test.each([
    ['{ quantity: null }', 'data.quantity cannot be null, since quantity is never null.'],
    [
      '{ quantity: 2, _increment: { quantity: 1 } }',
      'data._increment.quantity is a second change to quantity, which takes one.',
    ],
    ['{ _divide: { quantity: 0 } }', 'data._divide.quantity cannot be zero.'],
    ['{ quantity: 100 }', 'data.quantity must be at most 99.'],
    ['{ _increment: { quantity: 99 } }', 'Line.quantity must stay at least 1 and at most 99.'],
  ])('refuses %s', async (data, message) => {
    expect(
      await (
        await db.serve()
      ).error(`mutation { updateLine(where: { id: 901 }, data: ${data}) { id } }`),
    ).toMatchObject({ code: 'BAD_USER_INPUT', message });
  });

  test('a guard is shown that form, from the service too', async () => {
    const seen = [];
    const guard = { canActivate: (execution) => seen.push(execution.getArgByIndex(1).data) > 0 };
    const app = await db.serve({ guards: { Line: { update: guard } } });
    await app.api(0).line.update({
      where: { id: 901 },
      data: { price: { set: 3 }, quantity: { increment: 1 }, basket: { connect: { id: 902 } } },
    });
    expect(seen).toEqual([{ price: 3, _increment: { quantity: 1 }, basket: { id: 902 } }]);
  });
});

describe('foreignKeyInputs', () => {
  test('a key stands for its relation, beside other relations', async () => {
    const app = await db.serve();
    const selection = 'buyerId couponId depot { bay }';
    expect(
      (
        await app.data(
          create('{ buyerId: 902, coupon: { id: 2 }, region: "north", bay: 1 }', selection),
        )
      ).it,
    ).toEqual({ buyerId: 902, couponId: 2, depot: { bay: 1 } });
    expect((await app.data(update('{ buyerId: 903, couponId: null }', selection))).it).toEqual({
      buyerId: 903,
      couponId: null,
      depot: null,
    });
    expect(
      await app.data(`mutation {
        updateManyBasket(all: true, data: { couponId: 1 }) { count }
        createBuyer(data: { name: "Dan", baskets: { create: [{ couponId: 2 }] } }) { baskets { couponId } }
      }`),
    ).toEqual({ updateManyBasket: { count: 3 }, createBuyer: { baskets: [{ couponId: 2 }] } });
  });

  test.each([
    [
      create('{ buyerId: 901, buyer: { id: 901 } }'),
      'data has both buyer and buyerId. Keep one of them.',
    ],
    [create('{}'), 'data.buyer is missing, and a new Basket needs it, or buyerId.'],
    [update('{ bay: 1 }'), 'data.bay is a part of a key. Give all of it: region and bay.'],
    [
      update('{ region: "north", bay: null }'),
      'data.region is a part of a key. Give all of it, or its null alone: region and bay.',
    ],
    [update('{ buyerId: null }'), 'data.buyerId cannot be null, since buyerId is never null.'],
    [
      update('{ region: null, bay: null }'),
      'data.region cannot be null, since Basket.depot has no disconnect.',
    ],
    [
      'mutation { updateManyBasket(all: true, data: { bay: null }) { count } }',
      'data.bay cannot be null, since Basket.depot has no disconnect.',
    ],
  ])('refuses %s', async (write, message) => {
    expect(await (await db.serve()).error(write)).toMatchObject({
      code: 'BAD_USER_INPUT',
      message,
    });
  });

  test('it has the rules of connect', async () => {
    const app = await db.serve({
      policies: { Buyer: { read: () => ({ id: { lt: 903 } }), connect: () => ({ id: 901 }) } },
    });
    const codes = [];
    for (const id of [902, 903, 999])
      for (const write of [
        create(`{ buyerId: ${id} }`),
        `mutation { updateManyBasket(all: true, data: { buyerId: ${id} }) { count } }`,
      ])
        codes.push((await app.error(write)).code);
    expect(codes).toEqual(['FORBIDDEN', 'FORBIDDEN', ...Array(4).fill('NOT_FOUND')]);
  });
});

describe('collapseTo', () => {
  test('a relation’s input is one write’s', async () => {
    const app = await db.serve();
    const data =
      '{ buyer: { id: 902 }, coupon: null, stickers: [{ id: 1 }, { id: 2 }], lines: [{ price: "1", quantity: 3 }] }';
    const selection = 'buyerId couponId _count { stickers lines }';
    expect((await app.data(create(data, selection))).it).toEqual({
      buyerId: 902,
      couponId: null,
      _count: { stickers: 2, lines: 1 },
    });
    expect((await app.data(update(data, selection))).it).toEqual({
      buyerId: 902,
      couponId: null,
      _count: { stickers: 2, lines: 3 },
    });
  });

  test.each([
    [
      '{ lines: [{ price: "1", quantity: 1 }, { price: "1", quantity: 0 }] }',
      'data.lines[1].quantity must be at least 1.',
    ],
    ['{ buyer: null }', 'data.buyer cannot be null. Leave it out instead.'],
    ['{ depot: null }', 'data.depot cannot be null, since Basket.depot has no disconnect.'],
    ['{ stickers: [{}] }', 'data.stickers[0] needs one of: id.'],
  ])('an error in %s names what was sent', async (data, message) => {
    expect(await (await db.serve()).error(update(data))).toMatchObject({ message });
  });
});
