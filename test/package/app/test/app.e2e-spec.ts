import { FindManyUserResolver } from '@generated/prisma/nestjs';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { PRISMA_CLIENT } from 'prisma-nestjs';
import { AppModule } from '../src/app.module.js';
import { Adapter } from '../src/driver.js';

let app: INestApplication;

beforeAll(async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  app = module.createNestApplication(new Adapter());
  await app.listen(0, '127.0.0.1');
});
afterAll(() => app.close());

async function send(query: string): Promise<unknown> {
  const response = await fetch(`${await app.getUrl()}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });
  return JSON.parse(await response.text());
}

test('the app answers a nested query', async () => {
  expect(await send('{ object(where: { id: 1 }) { price owner { emailAddress } } }')).toEqual({
    data: { object: { price: '12.5', owner: { emailAddress: 'ada@example.com' } } },
  });
});

test('a guarded subclass denies', async () => {
  expect(await send('{ fields { id } }')).toMatchObject({
    errors: [{ message: 'Forbidden resource' }],
  });
});

test('a generated resolver can be called directly', async () => {
  const module = await Test.createTestingModule({ providers: [FindManyUserResolver] }).compile();
  const users = await module
    .get(FindManyUserResolver)
    .users({ prisma: app.get(PRISMA_CLIENT) }, { where: { emailAddress: { startsWith: 'bo' } } });
  expect(users.map(({ id }) => id)).toEqual([2]);
});
