// What a client is told when the database refuses its data.
import { randomBytes } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { WAYS } from './schema.js';

export const createShop = (data) => `createShop(data: { id: 2, ${data} }) { id }`;
const updateShop = (data) => `updateShop(where: { id: 1 }, data: { ${data} }) { id }`;
export const withItem = (data) => createShop(`items: { create: [{ id: 2, ${data} }] }`);
const dump = (db) => Promise.all([db.prisma.shop.findMany(), db.prisma.item.findMany()]);

/** The error of a mutation that must leave nothing behind. */
export async function refusal(db, app, mutation) {
  const before = await dump(db);
  const { code, message, fields } = await app.error(`mutation { ${mutation} }`);
  expect(await dump(db)).toEqual(before);
  return { code, message, fields };
}

const about = (code, wording) => (type, fields) => ({
  code,
  message: wording.replace('{}', fields ? `${type} (${fields.join(', ')})` : type),
  fields,
});
export const duplicate = about('CONFLICT', 'The value must be unique, and another row has it: {}.');
export const dangling = about(
  'CONFLICT',
  'The change to {} would leave a reference to a row that does not exist.',
);
export const excluded = about('CONFLICT', 'The change to {} conflicts with another row.');
const tooLong = about('BAD_USER_INPUT', 'A value is too long for {}.');
const outOfRange = about('BAD_USER_INPUT', 'A value is out of range for {}.');
const isNull = about('BAD_USER_INPUT', 'A value that cannot be null is missing for {}.');
const unchecked = about(
  'BAD_USER_INPUT',
  'The database cannot take a value for {}: it fails a check.',
);

export function testConstraints(db, provider) {
  const cases = [
    [createShop('stock: -1'), unchecked('Shop', ['stock'])],
    [updateShop('stock: { decrement: 1 }'), unchecked('Shop', ['stock'])],
    [
      'createManyShop(data: [{ id: 2 }, { id: 3, stock: -1 }]) { count }',
      unchecked('Shop', ['stock']),
    ],
    ['createShop(data: { id: 1 }) { id }', duplicate('Shop', ['id'])],
    [createShop('pin: "7391"'), duplicate('Shop', ['pin'])],
    [withItem('size: 1, code: "abc"'), duplicate('Item', ['code'])],
    [withItem('code: "new"'), isNull('Item', ['size'])],
    [
      'updateManyItem(all: true, data: { size: { set: null } }) { count }',
      isNull('Item', ['size']),
    ],
    ['deleteShop(where: { id: 1 }) { id }', dangling('Shop')],
    ['deleteManyShop(all: true) { count }', dangling('Shop')],
  ];
  // SQLite keeps any length, and 64 bits of any integer.
  if (provider !== 'sqlite')
    cases.push(
      [createShop('name: "abcde", city: "abcd"'), tooLong('Shop', ['name'])],
      [createShop('name: "🌱🌱🌱🌱  ", city: "abcde"'), tooLong('Shop', ['city'])],
      [updateShop('pin: { set: "73915" }'), tooLong('Shop', ['pin'])],
      [withItem('size: 1, code: "abcd"'), tooLong('Item', ['code'])],
      [
        'upsertShop(where: { id: 1 }, create: { id: 1 }, update: { city: { set: "abcde" } }) { id }',
        tooLong('Shop', ['city']),
      ],
      [
        createShop('floor: 40000'),
        outOfRange('Shop', provider === 'mysql' ? ['floor'] : undefined),
      ],
    );
  if (provider === 'postgresql')
    cases.push(
      [updateShop('tags: { push: ["ab", "abc"] }'), tooLong('Shop', ['tags'])],
      [createShop('tags: ["abc"]'), tooLong('Shop', ['tags'])],
      // Random, since an index compresses its entries.
      [createShop(`slug: "${randomBytes(3000).toString('base64')}"`), tooLong('Shop', ['slug'])],
    );

  test.each(WAYS)('each constraint has its code, type and fields, %s', async (_, options) => {
    const app = await db.serve(options);
    const errors = [];
    for (const [mutation] of cases) errors.push([mutation, await refusal(db, app, mutation)]);
    expect(errors).toEqual(cases);
    expect(app.logged).toEqual([]);
  });

  test.each([
    ['outside a transaction', {}],
    ['in one', { hooks: { Item: { afterCreate() {} } } }],
  ])('a foreign key to no row is a conflict, %s', async (_, options) => {
    const mutation = 'createManyItem(data: [{ id: 2, size: 1, shopId: 9 }]) { count }';
    expect(await refusal(db, await db.serve(options), mutation)).toEqual(
      dangling('Item', provider === 'sqlite' ? undefined : ['shopId']),
    );
  });

  test('a column that is hidden everywhere is never named', async () => {
    const beforeCreate = ({ data }) => ({ ...data, vault: 'v' });
    const app = await db.serve({ hooks: { Shop: { beforeCreate } } });
    expect(await refusal(db, app, createShop(''))).toEqual(duplicate('Shop'));
  });

  if (provider !== 'sqlite')
    test('text that a hook made too long names its column', async () => {
      const beforeCreate = ({ data }) => ({ ...data, code: `${data.code}-1` });
      const app = await db.serve({ hooks: { Item: { beforeCreate } } });
      expect(await refusal(db, app, withItem('size: 1, code: "ab"'))).toEqual(
        tooLong('Item', ['code']),
      );
    });
}
