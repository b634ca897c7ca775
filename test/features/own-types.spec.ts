import { expect, test } from '@jest/globals';
import { ValidationPipe } from '@nestjs/common';
import { options, useShop } from './support/shop.js';

const db = useShop();
const update = (data) =>
  `mutation { updateBuyer(where: { id: 901 }, data: ${data}) { email address { street floor } } }`;

test.each([false, true])(
  'a scalar and a Json type stand in writes, keys and results (ValidationPipe: %s)',
  async (isPiped) => {
    const app = await db.serve(
      {},
      {
        setUp: (nest) =>
          isPiped && nest.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true })),
      },
    );
    expect(
      (await app.data(update('{ email: "Ann@X", address: { street: "Elm" } }'))).updateBuyer,
    ).toEqual({ email: 'ann@x', address: { street: 'Elm', floor: null } });
    expect(await db.prisma.buyer.findUnique({ where: { id: 901 } })).toMatchObject({
      address: { street: 'Elm' },
    });
    expect(
      await app.data(
        '{ buyer(where: { email: "ANN@x" }) { id } countBuyer(where: { email: { contains: "nn" } }) }',
      ),
    ).toEqual({ buyer: { id: 901 }, countBuyer: 1 });
    expect((await app.error(update('{ email: "ann" }'))).message).toContain('An Email has an @.');
    expect((await app.error(update('{ address: { floor: 1 } }'))).message).toMatch(
      /AddressInput.street/,
    );
    expect((await app.data(update('{ address: null }'))).updateBuyer.address).toBeNull();
  },
);

test.each([
  [{ scalars: {} }, /Buyer.email has @NestJS.scalar\("Email"\), but nothing gives that type/],
  [{ jsonTypes: {} }, /Buyer.address has @NestJS.json\("Address"\).*jsonTypes: { Address:/],
  [{ scalars: { Emial: options.scalars.Email } }, /scalars has "Emial".*Did you mean Email/],
  [{ jsonTypes: { Address: { output: String } } }, /jsonTypes of PrismaGraphQLModule must be/],
])('a wrong option stops the start (%#)', async (module, message) => {
  await expect(db.serve(module)).rejects.toThrow(message);
});
