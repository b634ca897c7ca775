import { describe, expect, test } from '@jest/globals';
import { UseInterceptors } from '@nestjs/common';
import { Info, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { map } from 'rxjs';
import {
  FindManyPlantResolver,
  fixture,
  Plant,
  Plot,
  PlotRelationsResolver,
  resolvers,
} from '#fixtures/garden';
import { driverName, useApp, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { ids, seedGarden } from '../support/garden.js';

const db = useDatabase(fixture, seedGarden);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers } }));
const start = useApps();
const serve = (more = {}, module = {}) =>
  start({ module: { prisma: db.prisma, resolvers, ...module }, ...more });

/** Which of the columns that are no keys a request's statements name. */
async function columnsRead(client, query, variables) {
  const sql = (await db.statementsOf(() => client.data(query, variables))).join();
  return ['name', 'height', 'label', 'plot_code'].filter((name) => sql.includes(name));
}

describe('columns', () => {
  test('only those that are selected are read', async () => {
    expect(await columnsRead(app, '{ plants { name plot { code } } }')).toEqual([
      'name',
      'plot_code',
    ]);
    expect(await columnsRead(app, '{ plot(where: { id: 1 }) { __typename } }')).toEqual([]);
  });

  test('follow fragments, aliases, and the variables of each request', async () => {
    const query =
      'query($on: Boolean!) { plants { ...f @include(if: $on) plot @skip(if: $on) { id } } } fragment f on Plant { ... on Plant { h: height } }';
    expect(await columnsRead(app, query, { on: true })).toEqual(['height']);
    expect(await columnsRead(app, query, { on: false })).toEqual([]);
  });

  test('are all read for a hand-written field, even one in the place of a column', async () => {
    @Resolver(() => Plant)
    class Shouting {
      @ResolveField(() => String)
      name(@Parent() plant) {
        return `${plant.name} ${plant.height}`;
      }
    }
    const own = await serve({ providers: [Shouting] });
    expect((await own.data('{ plots(take: 1) { plants(take: 1) { name } } }')).plots).toEqual([
      { plants: [{ name: 'bean 180' }] },
    ]);
    expect(await columnsRead(own, '{ plants { id } }')).toEqual([]);
  });

  const tall = (rows) => rows.filter(({ height }) => height > 100);
  class Override extends FindManyPlantResolver {
    async plants(...args) {
      return tall(await super.plants(...args));
    }
  }
  @UseInterceptors({ intercept: (_, next) => next.handle().pipe(map(tall)) })
  class Intercepted extends FindManyPlantResolver {}
  const transformSchema = (schema) => {
    const field = schema.getQueryType().getFields().plants;
    const { resolve } = field;
    field.resolve = async (...args) => tall(await resolve(...args));
    return schema;
  };

  test.each([
    ['an override', { providers: [Override] }],
    ['an interceptor', { providers: [Intercepted] }],
    ['a schema transform', { graphql: { transformSchema } }],
    [
      'a hook',
      {},
      { hooks: { Plant: { after: ({ result }) => result.splice(0, Infinity, ...tall(result)) } } },
    ],
  ])('are all there for %s', async (_, more, module = {}) => {
    expect(ids((await (await serve(more, module)).data('{ plants { id } }')).plants)).toEqual([
      1, 4, 5,
    ]);
  });

  test('that the client omits stay omitted', async () => {
    const own = await serve({}, { prisma: db.connect({ omit: { plant: { height: true } } }) });
    expect(
      await own.data('{ plants(take: 1) { height plot { plants(take: 1) { height } } } }'),
    ).toEqual({ plants: [{ height: null, plot: { plants: [{ height: null }] } }] });
  });
});

describe('a relation that someone has changed goes through its resolver', () => {
  const QUERY = '{ plots(take: 2) { plants { id plot { label } } } }';
  const firstIds = async (own) => (await own.data(QUERY)).plots.map(({ plants }) => ids(plants));

  test('an override', async () => {
    class Short extends PlotRelationsResolver {
      plants(plot, context, args, info) {
        return super.plants(plot, context, { ...args, take: plot.label === 'north' ? 1 : 2 }, info);
      }
    }
    expect(await firstIds(await serve({ providers: [Short] }))).toEqual([[1], [4, 5]]);
  });

  test('a schema transform', async () => {
    const transformSchema = (schema) => {
      const field = schema.getType('Plot').getFields().plants;
      const { resolve } = field;
      field.resolve = (plot, args, ...rest) => resolve(plot, { ...args, take: 1 }, ...rest);
      return schema;
    };
    expect(await firstIds(await serve({ graphql: { transformSchema } }))).toEqual([[1], [4]]);
  });

  test('field middleware', async () => {
    const fieldMiddleware = [
      async ({ info }, next) => (info.fieldName === 'plants' ? (await next()).slice(1) : next()),
    ];
    expect(
      await firstIds(await serve({ graphql: { buildSchemaOptions: { fieldMiddleware } } })),
    ).toEqual([[2, 3], [5]]);
  });
});

test('a client extension that filters a model holds wherever the model is reached', async () => {
  const hide = ({ operation, args, query }) =>
    query(
      /create/i.test(operation)
        ? args
        : { ...args, where: { AND: [args.where ?? {}, { name: { not: 'bean' } }] } },
    );
  const own = await serve(
    {},
    { prisma: db.prisma.$extends({ query: { plant: { $allOperations: hide } } }) },
  );
  const { plots, tags } = await own.data(
    '{ plots(take: 2) { plants { id } _count { plants } } tags { plants(take: 1) { id } _count { plants } } }',
  );
  expect([...plots, ...tags].map(({ plants, _count }) => [ids(plants), _count.plants])).toEqual([
    [[2, 3], 2],
    [[4, 5], 2],
    [[2], 2],
    [[4], 2],
  ]);
});

test('a row that a resolver returns twice, or keeps between requests, carries nothing over', async () => {
  const cached = { id: 1, label: 'north' };
  @Resolver()
  class Cached {
    @Query(() => Plot)
    home() {
      return cached;
    }
  }
  const own = await serve({ providers: [Cached] });
  const query =
    '{ a: home { ...f plants(take: 1) { name } } b: home { ...f } } fragment f on Plot { plants(take: 1) { id } }';
  expect(await own.data(query)).toEqual({
    a: { plants: [{ id: 1, name: 'bean' }] },
    b: { plants: [{ id: 1 }] },
  });
  expect(Reflect.ownKeys(cached)).toEqual(['id', 'label']);
});

describe.each([false, true])('with jit: %s', (jit) => {
  test('operations are compiled only when asked', async () => {
    @Resolver()
    class Probe {
      // The one visible difference: graphql-jit leaves the type's name out of a path.
      @Query(() => Boolean)
      compiled(@Info() info) {
        return info.path.typename === undefined;
      }
    }
    const own = await serve({ providers: [Probe] }, { jit });
    for (let run = 0; run < 2; run++) await own.data('{ compiled }');
    expect(await own.data('{ compiled }')).toEqual({ compiled: jit });
  });

  (driverName === 'apollo' ? test : test.skip)(
    'a relation keeps a response out of caches, whatever the root field allows',
    async () => {
      @Resolver()
      class Cached {
        @Query(() => [Plant])
        cached(@Info() info) {
          info.cacheControl.setCacheHint({ maxAge: 60 });
          return db.prisma.plant.findMany();
        }
      }
      const own = await serve({ providers: [Cached] }, { jit });
      const header = async (query) => {
        const response = await fetch(`${own.url}/graphql`, {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify({ query }),
        });
        return response.headers.get('cache-control');
      };
      for (let run = 0; run < 2; run++) {
        expect(await header('{ cached { name } }')).toBe('max-age=60, public');
        expect(await header('{ cached { plot { label } } }')).toBe('no-store');
      }
    },
  );

  (driverName === 'apollo' ? test : test.skip)(
    "Apollo's plugins see every field from the moment that they ask, and formatError runs",
    async () => {
      const seen = [];
      class Tracer {
        #seen = seen;
        async requestDidStart({ request }) {
          const willResolveField = ({ info }) => void this.#seen.push(info.fieldName);
          return {
            executionDidStart: async () =>
              request.http.headers.has('trace') ? { willResolveField } : {},
          };
        }
      }
      const own = await serve(
        {
          graphql: {
            plugins: [new Tracer()],
            formatError: (error) => ({ ...error, message: 'formatted' }),
          },
        },
        { jit },
      );
      const query = '{ plants(take: 1) { name plot { label } } }';
      await own.data(query);
      await own.data(query);
      await own.with({ trace: '1' }).data(query);
      expect(seen).toEqual(['plants', 'name', 'plot', 'label']);
      expect(await own.error('{ plot(where: {}) { id } }')).toMatchObject({
        message: 'formatted',
        code: 'BAD_USER_INPUT',
      });
    },
  );
});
