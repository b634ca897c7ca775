import { beforeEach, expect, test } from '@jest/globals';
import { Injectable, UseGuards } from '@nestjs/common';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { DeletePlantResolver, fixture, resolvers } from '#fixtures/owned';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { AdminGuard } from '../support/guards.js';
import { load } from '../support/owned.js';

const db = useDatabase(fixture);
const start = useApps();
const reset = () =>
  load(db.prisma, {
    plot: [{ id: 1, label: 'a' }],
    plant: [
      { id: 1, name: 'a', plotId: 1 },
      { id: 2, name: 'b' },
    ],
  });
beforeEach(reset);
const serve = (guards, more = {}) =>
  start({ module: { prisma: db.prisma, resolvers, guards }, ...more });

const [ROW, ONE, SET] = [
  '{ id: 9, name: "x" }',
  'where: { id: 1 }',
  'data: { name: { set: "x" } }',
];
const nested = (write) => `updatePlot(${ONE}, data: { plants: { ${write} } }) { id }`;
const WAYS = [
  [`createPlant(data: ${ROW}) { id }`, 'anyCreate'],
  [`createManyPlant(data: ${ROW}) { count }`, 'anyCreate'],
  [`upsertPlant(${ONE}, create: ${ROW}, update: {}) { id }`, 'anyCreate anyUpdate'],
  [nested(`create: ${ROW}`), 'anyCreate'],
  [nested(`connectOrCreate: { ${ONE}, create: ${ROW} }`), 'anyCreate anyUpdate'],
  [`updatePlant(${ONE}, ${SET}) { id }`, 'anyUpdate'],
  [`updateManyPlant(all: true, ${SET}) { count }`, 'anyUpdate'],
  [nested(`updateMany: { where: {}, ${SET} }`), 'anyUpdate'],
  [nested('connect: { id: 2 }'), 'anyUpdate'],
  [nested('disconnect: { id: 1 }'), 'anyUpdate'],
  [nested('set: []'), 'anyUpdate'],
  [`deletePlant(${ONE}) { id }`, 'anyDelete'],
  ['deleteManyPlant(all: true) { count }', 'anyDelete'],
  [nested('deleteMany: {}'), 'anyDelete'],
];

test.each(['anyCreate', 'anyUpdate', 'anyDelete'])(
  '%s covers each way to do that, and no other',
  async (key) => {
    const app = await serve({ Plant: { [key]: AdminGuard } });
    for (const [field, keys] of WAYS) {
      await reset();
      const { errors } = await app.send(`mutation { ${field} }`);
      expect([field, errors?.[0].extensions.code]).toEqual([
        field,
        keys.includes(key) ? 'FORBIDDEN' : undefined,
      ]);
      if (errors) await app.with({ role: 'admin' }).data(`mutation { ${field} }`);
    }
    expect(app.logged).toEqual([]);
  },
);

@UseGuards(AdminGuard)
class GuardedDelete extends DeletePlantResolver {}
const other = { canActivate: () => true };

test.each([
  [
    { Plant: { delete: AdminGuard } },
    [],
    [/on delete of Plant does not run for deleteManyPlant.*Plant: \{ anyDelete/],
  ],
  [
    { write: other, Plant: { update: AdminGuard } },
    [],
    [/for updateManyPlant or upsertPlant.*anyUpdate/],
  ],
  [{ Plant: { create: AdminGuard, upsert: other } }, [], [/for createManyPlant\. .*anyCreate/]],
  [{}, [GuardedDelete], [/for deleteManyPlant/]],
  [{ Plant: { delete: AdminGuard, deleteMany: AdminGuard, updateMany: AdminGuard } }, [], []],
])('the start warns of a way round a guard (%#)', async (guards, providers, warnings) => {
  expect((await serve(guards, { providers })).logged).toEqual(
    warnings.map((text) => expect.stringMatching(text)),
  );
});

@Injectable()
class Open {
  canActivate() {
    return true;
  }
}

test.each([
  ['a value', (by) => by.useValue(new Open())],
  ['a class', (by) => by.useClass(Open)],
  ['a factory', (by) => by.useFactory({ factory: (Type) => new Type(), inject: ['TYPE'] })],
])('overrideGuard holds for the guards option, with %s', async (_, replace) => {
  const options = { prisma: db.prisma, resolvers, guards: { read: AdminGuard } };
  for (const module of [
    PrismaGraphQLModule.forRoot(options),
    PrismaGraphQLModule.forRootAsync({ useFactory: () => options }),
  ]) {
    const given = { imports: [module], providers: [{ provide: 'TYPE', useValue: Open }] };
    const app = await start({
      ...given,
      override: (builder) => replace(builder.overrideGuard(AdminGuard)),
    });
    expect(await app.data('{ countPlant }')).toEqual({ countPlant: 2 });
    expect((await (await start(given)).error('{ countPlant }')).code).toBe('FORBIDDEN');
  }
});
