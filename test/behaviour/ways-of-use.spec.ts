import { beforeEach, describe, expect, test } from '@jest/globals';
import { Injectable, Module, ValidationPipe } from '@nestjs/common';
import {
  Args,
  Context,
  Int,
  Mutation,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { InjectPrisma, PRISMA_CLIENT, PrismaGraphQLModule } from 'prisma-nestjs';
import * as garden from '#fixtures/garden';
import {
  AggregatePlot,
  FindManyPlantArgs,
  Plant,
  PlantCreateInput,
  Plot,
  resolvers,
  toPrismaArgs,
} from '#fixtures/garden';
import { useApps } from '../support/app.js';
import { provider, useDatabase } from '../support/database.js';
import { ids, range, seedGarden } from '../support/garden.js';

const db = useDatabase(garden.fixture);
const start = useApps();
beforeEach(() => seedGarden(db.prisma));

const fieldsOf = (type) => Object.keys(type?.getFields() ?? {}).sort();
const withContext = (providers) =>
  start({ graphql: { context: () => ({ prisma: db.prisma }) }, providers });

describe('without the module', () => {
  test('a Crud resolver serves every action from the context', async () => {
    const app = await start({
      graphql: { context: { prisma: db.prisma } },
      providers: [garden.PlotCrudResolver],
    });
    expect(fieldsOf(app.schema.getQueryType())).toEqual([
      'aggregatePlot',
      'countPlot',
      'findFirstPlot',
      'groupByPlot',
      'plot',
      'plots',
    ]);
    expect(fieldsOf(app.schema.getMutationType())).toEqual([
      'createManyPlot',
      'createPlot',
      'deleteManyPlot',
      'deletePlot',
      'updateManyPlot',
      'updatePlot',
      'upsertPlot',
    ]);
    expect(fieldsOf(app.schema.getType('Plot'))).toEqual(['code', 'id', 'label']);
    await app.data('mutation { createPlot(data: { id: 4, label: "new" }) { id } }');
    expect(ids((await app.data('{ plots { id } }')).plots)).toEqual([1, 2, 3, 4]);
  });

  test('resolvers still batch, cap pages and map errors', async () => {
    const app = await withContext(resolvers);
    await db.prisma.tag.createMany({ data: range(30, 10).map((id) => ({ id, word: 'x' })) });
    expect(
      await db.statementsOf(() => app.data('{ plants { plot { plants { id } } } }')),
    ).toHaveLength(provider === 'mysql' ? 2 : 1);
    expect((await app.data('{ tags { id } }')).tags).toHaveLength(20);
    expect((await app.error('{ plots { plants(take: 1001) { id } } }')).code).toBe(
      'BAD_USER_INPUT',
    );
    expect((await app.error('mutation { deletePlot(where: { id: 9 }) { id } }')).code).toBe(
      'NOT_FOUND',
    );
  });

  test.each([
    [{}, /context has no "prisma".*PrismaGraphQLModule\.forRoot.*context: \{ prisma \}/],
    [{ prisma: {} }, /"prisma" in the GraphQL context has no model Plot.*prisma generate/],
  ])('the context %j gives an error with the fix', async (context, message) => {
    const app = await start({ graphql: { context }, providers: [garden.PlotCrudResolver] });
    expect((await app.error('{ plots { id } }')).message).toMatch(message);
  });

  test('a method can be called directly', async () => {
    expect(ids(await new garden.FindManyPlantResolver().plants({ prisma: db.prisma }))).toEqual([
      1, 2, 3, 4, 5,
    ]);
    expect(
      await new garden.AggregatePlantResolver().aggregatePlant({ prisma: db.prisma }),
    ).toMatchObject({
      _count: { _all: 5 },
      _max: { name: 'rose' },
      _sum: { height: 480 },
    });
  });
});

describe('chosen actions', () => {
  test('no other operation exists', async () => {
    const app = await withContext([
      garden.FindManyPlotResolver,
      garden.CreatePlotResolver,
      garden.AggregatePlotResolver,
    ]);
    expect([fieldsOf(app.schema.getQueryType()), fieldsOf(app.schema.getMutationType())]).toEqual([
      ['aggregatePlot', 'plots'],
      ['createPlot'],
    ]);
    expect(await app.data('{ aggregatePlot { _count { _all } } }')).toEqual({
      aggregatePlot: { _count: { _all: 3 } },
    });
  });

  test('one query brings no Mutation, and no type for writing or aggregating', async () => {
    const { schema } = await withContext([garden.FindManyPlotResolver]);
    expect(schema.getMutationType()).toBeUndefined();
    const unwanted = /Create|Update|Upsert|GroupBy|^Aggregate|Aggregate$|WithAggregat|Affected/;
    expect(Object.keys(schema.getTypeMap()).filter((name) => unwanted.test(name))).toEqual([]);
  });

  test('an action may be listed beside the Crud resolver that has it', async () => {
    const app = await withContext([
      garden.FindUniquePlotResolver,
      garden.PlotCrudResolver,
      garden.FindManyPlotResolver,
    ]);
    expect(garden.FindUniquePlotResolver).toBe(garden.FindOnePlotResolver);
    expect(await app.data('{ plot(where: { id: 1 }) { id } plots(take: 1) { id } }')).toEqual({
      plot: { id: 1 },
      plots: [{ id: 1 }],
    });
  });
});

describe('custom resolvers', () => {
  @Resolver(() => Plot)
  class Custom {
    constructor(@InjectPrisma() prisma) {
      this.shared = prisma;
    }

    @Query(() => Plot)
    busiestPlot(@Context() { prisma }) {
      return prisma.plot.findFirst({ orderBy: { plants: { _count: 'desc' } } });
    }

    @Query(() => AggregatePlot)
    plotFigures() {
      return this.shared.plot.aggregate({ _max: { label: true } });
    }

    @Query(() => [Plant])
    searchPlants(@Args() args: FindManyPlantArgs) {
      return this.shared.plant.findMany(toPrismaArgs('Plant', 'findMany', args));
    }

    @Mutation(() => Plant)
    sow(@Args('data') data: PlantCreateInput) {
      return this.shared.plant.create({ data });
    }

    @ResolveField(() => Int)
    labelLength(@Parent() plot) {
      return plot.label.length;
    }
  }

  test('return generated classes, and add fields beside the generated ones', async () => {
    const app = await start({ module: { prisma: db.prisma, resolvers }, providers: [Custom] });
    expect(
      await app.data(
        '{ busiestPlot { labelLength plants(take: 1) { plot { labelLength } } } plotFigures { _max { label } } }',
      ),
    ).toEqual({
      busiestPlot: { labelLength: 5, plants: [{ plot: { labelLength: 5 } }] },
      plotFigures: { _max: { label: 'south' } },
    });
  });

  test('get generated arguments whole through a global ValidationPipe', async () => {
    const app = await start({
      module: { prisma: db.prisma, resolvers },
      providers: [Custom],
      setUp: (nest) =>
        nest.useGlobalPipes(
          new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true }),
        ),
    });
    const args =
      '(where: { OR: [{ height: { gt: 100 } }] }, orderBy: { id: desc }, take: 2) { id }';
    const { plants, searchPlants } = await app.data(`{ plants${args} searchPlants${args} }`);
    expect([ids(plants), ids(searchPlants)]).toEqual([
      [5, 4],
      [5, 4],
    ]);
    // The client has strictUndefinedChecks, and the classes are compiled with useDefineForClassFields.
    expect(
      await app.data(
        'mutation { sow(data: { id: 6, name: "x", plot: { connect: { id: 3 } } }) { plotId } }',
      ),
    ).toEqual({ sow: { plotId: 3 } });
  });

  test('toPrismaArgs names a model or an action that does not exist', () => {
    expect(() => toPrismaArgs('plants', 'findMany', {})).toThrow(
      /no model "plants". Did you mean Plant/,
    );
    expect(() => toPrismaArgs('Plant', 'findAll', {})).toThrow(/no action "findAll"/);
  });
});

describe('the module', () => {
  const hooks = [];
  const DatabaseModule = () => {
    const client = Object.assign(db.connect(), { onModuleInit: () => hooks.push('init') });
    @Module({ providers: [{ provide: 'DB', useValue: client }], exports: ['DB'] })
    class Database {}
    return Database;
  };
  const asyncOptions = (useFactory, more = {}) =>
    PrismaGraphQLModule.forRootAsync({
      imports: [DatabaseModule()],
      inject: ['DB'],
      useFactory,
      ...more,
    });

  test('forRootAsync injects, and leaves the hooks of the client to its owner', async () => {
    hooks.length = 0;
    const app = await start({
      imports: [asyncOptions(async (prisma) => ({ prisma, maxTake: 2 }), { resolvers })],
    });
    expect(ids((await app.data('{ plots { id } }')).plots)).toEqual([1, 2]);
    expect(app.nest.get(PRISMA_CLIENT)).toBe(app.nest.get('DB'));
    expect(hooks).toEqual(['init']);
  });

  test('its factory may return generated resolvers, but not a subclass', async () => {
    const app = await start({ imports: [asyncOptions((prisma) => ({ prisma, resolvers }))] });
    expect(await app.data('{ plots(take: 1) { _count { plants } } }')).toEqual({
      plots: [{ _count: { plants: 3 } }],
    });

    class Late extends garden.FindManyPlotResolver {}
    await expect(
      start({ imports: [asyncOptions((prisma) => ({ prisma, resolvers: [Late] }))] }),
    ).rejects.toThrow(/Late comes from the factory.*List it beside/);
  });

  test("resolvers in any module's providers get the client and the limits", async () => {
    @Module({ providers: [garden.FindManyPlotResolver] })
    class Feature {}
    const app = await start({ module: { prisma: db.prisma, maxTake: 2 }, imports: [Feature] });
    expect(ids((await app.data('{ plots(take: 2) { id } }')).plots)).toEqual([1, 2]);
    expect((await app.error('{ plots(take: 3) { id } }')).code).toBe('BAD_USER_INPUT');
  });

  test('a function gives each request its own client, once', async () => {
    const asked = [];
    const prisma = ({ req }) => {
      const plotId = Number(req.headers.plot);
      asked.push(plotId);
      return db.prisma.$extends({
        query: {
          plant: {
            findMany: ({ args, query }) =>
              query({ ...args, where: { AND: [args.where ?? {}, { plotId }] } }),
          },
        },
      });
    };
    const app = await start({ module: { prisma, resolvers } });
    const seen = async (plot) => {
      const { plants, tags } = await app
        .with({ plot })
        .data('{ plants { id } tags { plants { id } } }');
      return [ids(plants), ids(tags[0].plants)];
    };
    expect(await Promise.all([seen(1), seen(2)])).toEqual([
      [
        [1, 2, 3],
        [1, 2],
      ],
      [[4, 5], [4]],
    ]);
    expect(asked.sort()).toEqual([1, 2]);
  });

  test('there is no shared client to inject when each request has its own', async () => {
    @Injectable()
    class Reports {
      constructor(@InjectPrisma() prisma) {
        this.prisma = prisma;
      }
    }
    await expect(
      start({ module: { prisma: () => db.prisma, resolvers }, providers: [Reports] }),
    ).rejects.toThrow(/Reports injects the shared Prisma client.*@Context\(\)/);
  });

  test.each([
    [{ prisma: undefined }, /option prisma .* must be a Prisma client/],
    [{ maxtake: 5 }, /no option "maxtake" here. Did you mean maxTake/],
    [{ maxTake: '50' }, /maxTake .* must be a whole number above 0.*but is "50"/],
    [{ maxDepth: 0 }, /maxDepth .* must be a whole number above 0/],
    [{ maxComplexity: NaN }, /maxComplexity .* must be a whole number/],
    [{ resolvers: [resolvers] }, /resolvers .*spread a generated array/],
    [{ scalars: { Money: {} } }, /scalars .* GraphQL scalar types/],
  ])('the option %j is refused', (options, message) => {
    expect(() => PrismaGraphQLModule.forRoot({ prisma: {}, ...options })).toThrow(message);
  });

  test('importing it twice for one schema is refused', async () => {
    const again = PrismaGraphQLModule.forRoot({
      prisma: db.prisma,
      resolvers: [garden.PlantCrudResolver],
    });
    await expect(
      start({
        module: { prisma: db.prisma, resolvers: [garden.PlotCrudResolver] },
        imports: [again],
      }),
    ).rejects.toThrow(/imported more than once/);
  });
});
