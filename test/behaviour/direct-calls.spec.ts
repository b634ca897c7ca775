// A generated method that the app's own code calls, and not GraphQL.
import { beforeEach, describe, expect, test } from '@jest/globals';
import { Controller, Get, Req, UseGuards } from '@nestjs/common';
import { Args, Context, Info, Query, Resolver } from '@nestjs/graphql';
import * as owned from '#fixtures/owned';
import {
  FindManyPlantArgs,
  FindManyPlantResolver,
  Plant,
  PlantCrudResolver,
  PlotRelationsResolver,
  resolvers,
} from '#fixtures/owned';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { AdminGuard } from '../support/guards.js';
import { load } from '../support/owned.js';

const db = useDatabase(owned.fixture);
const start = useApps();
beforeEach(() =>
  load(db.prisma, {
    plot: [
      { id: 1, label: 'north' },
      { id: 2, label: 'south' },
    ],
    plant: [
      { id: 1, name: 'bean', secret: 'shh', plotId: 1 },
      { id: 2, name: 'kale', plotId: 1 },
    ],
  }),
);
const ADMIN = { role: 'admin' };
const serve = (guards, providers, more = {}) =>
  start({ module: { prisma: db.prisma, resolvers, guards }, providers, ...more });

describe.each([
  ['all that it was given', (context, args, info) => [context, args, info]],
  ['the context', (context) => [context]],
  ['a context of its own', ({ prisma, req }) => [{ prisma, req }]],
  ['nothing but the client', ({ prisma }) => [{ prisma }]],
])('a field that calls another, with %s', (_, handOn) => {
  const feeding = (Base) => {
    @Resolver(() => Plant)
    class Feed extends Base {
      @Query(() => [Plant])
      feed(@Context() context, @Args() args: FindManyPlantArgs, @Info() info) {
        return this.plants(...handOn(context, args, info));
      }
    }
    return Feed;
  };
  class Overridden extends PlantCrudResolver {
    @UseGuards(AdminGuard)
    plants(...args) {
      return super.plants(...args);
    }
  }

  test.each([
    ["the module's guards", { Plant: { read: AdminGuard } }, PlantCrudResolver],
    ["an override's guards", {}, Overridden],
  ])('meets %s', async (_, guards, Base) => {
    const app = await serve(guards, [feeding(Base)]);
    expect((await app.error('{ feed { id } }')).code).toBe('FORBIDDEN');
    expect((await app.with(ADMIN).data('{ feed { id } }')).feed).toHaveLength(2);
  });
});

test("one field's pass is no pass for another", async () => {
  @Resolver(() => Plant)
  class Feed extends FindManyPlantResolver {
    @Query(() => [Plant])
    feed(@Context() context) {
      return this.plants(context, { take: 2 });
    }
  }
  const onlyOne = { canActivate: (execution) => execution.getArgByIndex(1).take === 1 };
  const app = await serve({ read: onlyOne }, [Feed]);
  expect(
    (await app.send('{ plants(take: 1) { id } feed { id } }')).errors.map(({ path }) => path),
  ).toEqual([['feed']]);
});

test('guards run once for an override, even one that hands on nothing of its request', async () => {
  let runs = 0;
  const counting = {
    canActivate: (execution) => (runs++, new AdminGuard().canActivate(execution)),
  };
  class Root extends FindManyPlantResolver {
    async plants({ prisma }) {
      return (await super.plants({ prisma })).map((row) => ({ ...row, name: row.secret ?? '' }));
    }
  }
  @UseGuards(counting)
  class Relations extends owned.PlantRelationsResolver {
    plot(plant, { prisma }) {
      return super.plot(plant, { prisma });
    }
  }
  const app = await serve({ Plant: { findMany: counting } }, [Root, Relations]);
  expect((await app.with(ADMIN).data('{ plants { name plot { id } } }')).plants[0]).toEqual({
    name: 'shh',
    plot: { id: 1 },
  });
  expect(runs).toBe(3);
});

describe.each([
  ['beside GraphQL', {}],
  ['with no GraphQLModule', []],
])('an injected resolver, %s', (_, graphql) => {
  @Controller()
  class Injecting {
    constructor(
      private readonly crud: PlantCrudResolver,
      private readonly relations: PlotRelationsResolver,
    ) {}

    @Get('root')
    root(@Req() req) {
      return this.crud.plants({ req }, { take: 1 });
    }

    @Get('relation')
    relation(@Req() req) {
      return this.relations.plants({ id: 1 }, { req }, { take: 1 });
    }
  }

  test.each(['root', 'relation'])(
    'is guarded, shows no hidden column and fails with a status: %s',
    async (path) => {
      const module = { prisma: db.prisma, guards: { Plant: { read: AdminGuard } } };
      const { url } = await start({
        module,
        graphql,
        providers: resolvers,
        controllers: [Injecting],
      });
      expect((await fetch(`${url}/${path}`)).status).toBe(403);
      const rows = JSON.parse(await (await fetch(`${url}/${path}`, { headers: ADMIN })).text());
      expect(rows).toEqual([{ id: 1, name: 'bean', height: null, owner: null, plotId: 1 }]);
    },
  );
});

test('with nothing but the client, and from no field, it is the app that calls', async () => {
  const { nest } = await serve({ read: AdminGuard }, []);
  const context = { prisma: db.prisma };
  expect(await nest.get(PlantCrudResolver).countPlant(context)).toBe(2);
  expect(await nest.get(PlotRelationsResolver).plants({ id: 1 }, context)).toHaveLength(2);
});

test('an override of an entity is guarded, though it never calls its parent', async () => {
  class Entity extends owned.PlantReferenceResolver {}
  const [method] = Object.getOwnPropertyNames(owned.PlantReferenceResolver.prototype).slice(1);
  Entity.prototype[method] = () => ({ id: 1, name: 'own' });
  const app = await serve({ Plant: { read: AdminGuard } }, [Entity], { subgraph: true });
  const query =
    '{ _entities(representations: [{ __typename: "Plant", id: 1 }]) { ... on Plant { name } } }';
  expect((await app.error(query)).code).toBe('FORBIDDEN');
  expect(await app.with(ADMIN).data(query)).toEqual({ _entities: [{ name: 'own' }] });
});

describe('_count, called from an override', () => {
  const QUERY =
    '{ plots { _count { plants beans: plants(where: { name: { equals: "bean" } }) } } }';
  const counted = async (change, guards = {}) => {
    class Counting extends PlotRelationsResolver {
      async _count(...args) {
        return change(await super._count(...args));
      }
    }
    return (await serve(guards, [Counting])).send(QUERY);
  };
  const counts = ({ data }) => data.plots.map(({ _count }) => Object.values(_count));

  test('gives the counts, and a filter on a field still applies', async () => {
    const seen = [];
    expect(counts(await counted((given) => (seen.push(given), given)))).toEqual([
      [2, 1],
      [0, 0],
    ]);
    expect(seen).toEqual([{ plants: 2 }, { plants: 0 }]);
    expect(counts(await counted((given) => ({ ...given })))).toEqual([
      [2, 1],
      [0, 0],
    ]);
  });

  test('may change them', async () => {
    expect(counts(await counted(({ plants }) => ({ plants: plants + 10 })))).toEqual([
      [12, 12],
      [10, 10],
    ]);
  });

  test('does not get one that a guard refuses', async () => {
    for (const change of [(given) => given, ({ plants }) => ({ plants })]) {
      const { errors } = await counted(change, { Plant: { read: AdminGuard } });
      expect(errors[0].extensions.code).toBe('FORBIDDEN');
    }
  });
});
