// Under a policy, new rows go in by a statement of our own. Prisma's own create is the measure of it.
import { describe, expect, test } from '@jest/globals';
import { PrismaApi } from 'prisma-nestjs';
import { refusal } from '../support/service.js';
import { useSchema } from './support/served-schema.js';

describe.each(['postgresql', 'sqlite', 'mysql'])('on %s', (provider) => {
  const db = useSchema(
    provider,
    `enum Tone {
      LOW @map("low")
      HIGH
    }
    model Box {
      id      Int      @id @default(autoincrement())
      code    String   @unique @default(uuid()) @map("the code")
      made    DateTime @default(now())
      touched DateTime @updatedAt
      since   DateTime @default("2030-01-02T03:04:05Z") // only: postgresql sqlite
      since   DateTime? // only: mysql
      open    Boolean  @default(false)
      tone    Tone     @default(LOW)
      big     BigInt   @default(9007199254740993)
      price   Decimal  @default(0.25)
      ratio   Float?   @default(0.1)
      word    String?  @default("it's")
      raw     Json?
      blob    Bytes?
      tones   Tone[]   @default([HIGH]) // only: postgresql
      sizes   Int[] // only: postgresql
      items   Item[]
    }
    model Item {
      id    String @id @default(cuid())
      name  String @unique
      boxId Int
      box   Box    @relation(fields: [boxId], references: [id])
    }`,
  );
  const open = { read: true, create: true };
  const service = async () =>
    (await db.serve({ policies: { Box: open, Item: open } }, { graphql: [] })).nest
      .get(PrismaApi)
      .for({});
  const settled = ({ id, code, made, touched, ...rest }) => ({
    ...rest,
    isUuid: /^[\da-f-]{36}$/.test(code),
    isNow: [made, touched].every((time) => Math.abs(time - Date.now()) < 60_000),
  });

  test('defaults and values are stored as Prisma stores them', async () => {
    const { JsonNull, DbNull } = db.generated.Prisma;
    const api = await service();
    for (const data of [
      {},
      { open: true, tone: 'HIGH', big: -1n, price: '12.5', ratio: null, word: null, raw: JsonNull },
      { since: '1969-07-20T20:17:40.123Z', raw: { a: [1, '\\"'] }, blob: Uint8Array.of(0, 92) },
      { raw: DbNull, ...(provider === 'postgresql' && { tones: { set: ['LOW'] }, sizes: [1] }) },
    ]) {
      let ours;
      const [insert] = await db.statementsOf(async () => (ours = await api.box.create({ data })));
      const theirs = await db.prisma.box.create({ data });
      expect(insert.endsWith('AS a0')).toBe(provider !== 'mysql');
      expect(settled(await db.prisma.box.findUnique({ where: { id: ours.id } }))).toEqual(
        settled(theirs),
      );
      expect(
        await db.prisma.box.count({
          where: { id: ours.id, since: theirs.since, raw: { equals: data.raw ?? DbNull } },
        }),
      ).toBe(1);
    }
  });

  test('an id that only Prisma can make is left to it, and the items keep their order', async () => {
    const create = ['c', 'a', 'b'].map((name) => ({ name }));
    const { items } = await (
      await service()
    ).box.create({ data: { items: { create } }, include: { items: true } });
    expect(items.map(({ id, name }) => [id[0], name])).toEqual(
      create.map(({ name }) => ['c', name]),
    );
  });

  test("a duplicate in a nested row has Prisma's code, and names its own model and field", async () => {
    const api = await service();
    const create = ['x', 'y'].map((id) => ({ id, name: 'twice' }));
    const write = () => api.box.create({ data: { items: { create } } });
    expect(await refusal(write())).toMatchObject({
      code: 'CONFLICT',
      fields: ['name'],
      message: expect.stringContaining('Item'),
    });
    expect(await write().catch(({ cause }) => cause.code)).toBe('P2002');
  });
});
