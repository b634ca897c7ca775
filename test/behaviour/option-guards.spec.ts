import { beforeEach, expect, test } from '@jest/globals';
import { Inject, Injectable, Module, Scope, UseGuards } from '@nestjs/common';
import { APP_GUARD, Reflector } from '@nestjs/core';
import { CONTEXT, GqlExecutionContext } from '@nestjs/graphql';
import { PrismaOperation } from 'prisma-nestjs';
import {
  crudResolvers,
  DeletePlotResolver,
  FindManyPlotResolver,
  fixture,
  resolvers,
} from '#fixtures/garden';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';
import { AdminGuard, Role, RoleGuard } from '../support/guards.js';

const db = useDatabase(fixture);
const start = useApps();
beforeEach(() => seedGarden(db.prisma));

const serve = (guards, { module = {}, ...app } = {}) =>
  start({ module: { prisma: db.prisma, resolvers, guards, ...module }, ...app });

const OPERATIONS = {
  listPlots: '{ plots { id } }',
  countPlots: '{ countPlot }',
  listTags: '{ tags { id } }',
  relation: '{ plants { plot { id } } }',
  filter: '{ countPlant(where: { plot: { is: { label: { equals: "x" } } } }) }',
  order: '{ plants(orderBy: { plot: { label: asc } }) { id } }',
  count: '{ tags { _count { plants } } }',
  createPlot: 'mutation { createPlot(data: { id: 8, label: "x" }) { id } }',
  nestedCreate:
    'mutation { createPlant(data: { id: 9, name: "x", plot: { create: { id: 9, label: "x" } } }) { id } }',
  deleteTag: 'mutation { deleteTag(where: { id: 2 }) { id } }',
};

async function refused(app) {
  const names = [];
  for (const [name, query] of Object.entries(OPERATIONS)) {
    const { errors } = await app.send(query);
    if (errors) expect(errors[0].message).toMatch(/Forbidden|may not/);
    if (errors) names.push(name);
  }
  return names;
}

test.each([
  [{ write: AdminGuard }, ['createPlot', 'nestedCreate', 'deleteTag']],
  [
    { read: [AdminGuard] },
    ['listPlots', 'countPlots', 'listTags', 'relation', 'filter', 'order', 'count'],
  ],
  [{ delete: new AdminGuard() }, ['deleteTag']],
  [{ Plot: { create: AdminGuard } }, ['createPlot', 'nestedCreate']],
  [{ Plot: { findMany: AdminGuard } }, ['listPlots']],
  [{ Plot: { read: AdminGuard } }, ['listPlots', 'countPlots', 'relation', 'filter', 'order']],
  [
    { Plot: [AdminGuard] },
    ['listPlots', 'countPlots', 'relation', 'filter', 'order', 'createPlot', 'nestedCreate'],
  ],
  [{ Tag: { plants: AdminGuard } }, ['count']],
  [{ '*': { count: AdminGuard } }, ['countPlots', 'filter']],
])('guards %#: refuses %j', async (guards, expected) => {
  const app = await serve(guards);
  expect(await refused(app)).toEqual(expected);
  await seedGarden(db.prisma);
  expect(await refused(app.with({ role: 'admin' }))).toEqual([]);
});

test('a read guard covers filters even where no Relations resolver is registered', async () => {
  const app = await serve({ Plot: { read: AdminGuard } }, { module: { resolvers: crudResolvers } });
  expect((await app.error(OPERATIONS.filter)).code).toBe('FORBIDDEN');
});

test('they run after global guards, before those of a subclass, and before an override', async () => {
  const order = [];
  const noting = (name) => ({ canActivate: () => order.push(name) > 0 });
  @UseGuards(noting('subclass'))
  class Override extends FindManyPlotResolver {
    plots() {
      order.push('override');
      return [];
    }
  }
  const guards = {
    Plot: { findMany: noting('action'), read: noting('model') },
    read: noting('all'),
  };
  await (
    await serve(guards, {
      providers: [Override, { provide: APP_GUARD, useValue: noting('global') }],
    })
  ).data('{ plots { id } }');
  expect(order).toEqual(['global', 'all', 'model', 'action', 'subclass', 'override']);
});

test("the Reflector gives a subclass's metadata, and what the operation is", async () => {
  const seen = [];
  @Injectable()
  class Noting {
    constructor(private readonly reflector: Reflector) {}

    canActivate(context) {
      return (
        seen.push([
          this.reflector.get(PrismaOperation, context.getHandler()),
          GqlExecutionContext.create(context).getArgs().where?.id,
        ]) > 0
      );
    }
  }
  @Role('admin')
  class DeletePlot extends DeletePlotResolver {}
  const app = await serve({ '*': [RoleGuard, Noting] }, { providers: [DeletePlot] });
  expect((await app.error('mutation { deletePlot(where: { id: 3 }) { id } }')).message).toMatch(
    /Forbidden/,
  );
  await app.data('{ plot(where: { id: 1 }) { plants { id } } }');
  expect(seen).toEqual([
    [{ model: 'Plot', action: 'findOne' }, 1],
    [{ model: 'Plot', relation: 'plants' }, undefined],
  ]);
});

test('a guard is injected from the imports, from any module that provides it, or for each request', async () => {
  @Injectable()
  class Injected {
    constructor(@Inject('ROLE') role) {
      this.role = role;
    }

    canActivate(context) {
      return GqlExecutionContext.create(context).getContext().req.headers.role === this.role;
    }
  }
  @Injectable({ scope: Scope.REQUEST })
  class PerRequest {
    constructor(@Inject(CONTEXT) context) {
      this.canActivate = () => context.req.headers.role === 'admin';
    }
  }
  const role = { provide: 'ROLE', useValue: 'admin' };
  @Module({ providers: [role], exports: [role] })
  class Roles {}

  for (const app of [
    await serve({ read: Injected }, { module: { imports: [Roles] } }),
    await serve({ read: Injected }, { providers: [role, Injected] }),
    await serve({ read: PerRequest }),
    await serve({ read: PerRequest }, { providers: [PerRequest] }),
  ]) {
    expect(await app.with({ role: 'admin' }).data('{ countPlot }')).toEqual({ countPlot: 3 });
    expect((await app.error('{ countPlot }')).message).toMatch(/Forbidden/);
  }
  await expect(serve({ read: Injected })).rejects.toThrow(
    /The guard Injected could not be created.*imports of PrismaGraphQLModule/,
  );
});
