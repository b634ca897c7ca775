import { beforeEach } from '@jest/globals';
import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { GraphQLError, GraphQLScalarType } from 'graphql';
import { PrismaApi } from 'prisma-nestjs';
import { fixture, resolvers } from '#fixtures/shop';
import { useApps } from '../../support/app.js';
import { useDatabase } from '../../support/database.js';
import { contextOf, listen } from '../../support/listen.js';

function parseEmail(text) {
  if (typeof text === 'string' && text.includes('@')) return text.toLowerCase();
  throw new GraphQLError('An Email has an @.');
}

@ObjectType()
class Address {
  @Field(() => String) street;
  @Field(() => Int, { nullable: true }) floor;
}

@InputType()
class AddressInput {
  @Field(() => String) street;
  @Field(() => Int, { nullable: true }) floor;
}

export const options = {
  scalars: { Email: new GraphQLScalarType({ name: 'Email', parseValue: parseEmail }) },
  jsonTypes: { Address: { output: Address, input: AddressInput } },
};

const day = (number) => new Date(Date.UTC(2030, 0, number));

// New rows get their ids from the database, so these keep clear of them.
const ROWS = {
  buyer: [
    { id: 901, name: 'Ann', credit: 500 },
    { id: 902, name: 'BOB', credit: 200 },
    { id: 903, name: 'Cat' },
  ],
  depot: [{ region: 'north', bay: 1 }],
  coupon: [{ id: 1 }, { id: 2 }],
  sticker: [{ id: 1 }, { id: 2 }],
  basket: [
    { id: 901, buyerId: 901, note: 'first', couponId: 1, openedAt: day(1), paidAt: day(9) },
    { id: 902, buyerId: 902, openedAt: day(2) },
  ],
  line: [
    { id: 901, basketId: 901, price: '2.5', quantity: 4 },
    { id: 902, basketId: 901, price: '30', quantity: 1 },
    { id: 903, basketId: 902, price: '1.25', quantity: 2 },
  ],
};

export function useShop() {
  const db = useDatabase(fixture);
  const start = useApps();
  beforeEach(async () => {
    for (const name of Object.keys(ROWS).toReversed()) await db.prisma[name].deleteMany();
    for (const [name, data] of Object.entries(ROWS)) await db.prisma[name].createMany({ data });
  });
  db.serve = async (module = {}, more = {}) => {
    const app = await start({
      module: { prisma: db.prisma, resolvers, reads: 'auto', ...options, ...module },
      ...more,
    });
    return {
      ...app,
      as: (user) => app.with({ user }),
      api: (user) => app.nest.get(PrismaApi).for(contextOf(user)),
      listen: (user, selection) => listen(app.schema, user, selection),
    };
  };
  return db;
}
