import { beforeEach, describe, expect, test } from '@jest/globals';
import { Inject, Injectable, Scope, UseGuards } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import {
  Args,
  CONTEXT,
  Context,
  Info,
  Int,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { of } from 'rxjs';
import * as garden from '#fixtures/garden';
import {
  FindManyPlotArgs,
  FindManyPlotResolver,
  Plant,
  Plot,
  PlotCrudResolver,
  PlotRelationsResolver,
  resolvers,
} from '#fixtures/garden';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { ids, seedGarden } from '../support/garden.js';
import { AdminGuard, Role, RoleGuard } from '../support/guards.js';

const db = useDatabase(garden.fixture);
const start = useApps();
beforeEach(() => seedGarden(db.prisma));

const ADMIN = { role: 'admin' };
const withModule = (providers, more = {}) =>
  start({ module: { prisma: db.prisma }, providers, ...more });
const withoutModule = (providers) =>
  start({
    graphql: { context: (given) => ({ prisma: db.prisma, req: given.req ?? given }) },
    providers,
  });

async function expectDenied(app, query) {
  let response;
  const statements = await db.statementsOf(async () => (response = await app.send(query)));
  expect(response.errors?.[0].message).toMatch(/Forbidden|may not/);
  return statements;
}

const ROOT_SUBCLASSES = {
  'an empty subclass': (Base) => {
    @UseGuards(AdminGuard)
    class Guarded extends Base {}
    return Guarded;
  },
  'an empty subclass with @Resolver()': (Base) => {
    @Resolver()
    @UseGuards(AdminGuard)
    class Guarded extends Base {}
    return Guarded;
  },
  'an override with only @UseGuards': (Base) => {
    class Guarded extends Base {
      @UseGuards(AdminGuard)
      plots(context, args, info) {
        return super.plots(context, args, info);
      }
    }
    return Guarded;
  },
  'an override that redeclares @Query': (Base) => {
    @Resolver(() => Plot)
    class Guarded extends Base {
      @Query(() => [Plot])
      @UseGuards(AdminGuard)
      plots(context, args) {
        return super.plots(context, args);
      }
    }
    return Guarded;
  },
  'an override that redeclares its parameters, in another order': (Base) => {
    @Resolver(() => Plot)
    class Guarded extends Base {
      @UseGuards(AdminGuard)
      @Query(() => [Plot])
      plots(@Args() args: FindManyPlotArgs, @Info() info, @Context() { prisma }) {
        return super.plots({ prisma }, args, info);
      }
    }
    return Guarded;
  },
  'a request-scoped subclass of a subclass': (Base) => {
    @UseGuards(AdminGuard)
    class Guarded extends Base {}
    @Injectable({ scope: Scope.REQUEST })
    class Scoped extends Guarded {}
    return Scoped;
  },
};

describe.each(Object.entries(ROOT_SUBCLASSES))('%s', (_, subclass) => {
  const check = async (app) => {
    expect(await expectDenied(app, '{ plots { id } }')).toEqual([]);
    expect(ids((await app.with(ADMIN).data('{ plots(skip: 1, take: 1) { id } }')).plots)).toEqual([
      2,
    ]);
    expect(
      app.schema
        .getQueryType()
        .getFields()
        .plots.extensions.complexity({ args: { take: 7 }, childComplexity: 3 }),
    ).toBe(21);
  };

  test('is guarded alone, without the module', async () =>
    check(await withoutModule([subclass(FindManyPlotResolver)])));

  test.each([
    ['its parent', FindManyPlotResolver, [FindManyPlotResolver]],
    ['the Crud resolver', FindManyPlotResolver, [PlotCrudResolver]],
    ['the resolvers array, when it extends the Crud resolver', PlotCrudResolver, resolvers],
    ['the action, when it extends the Crud resolver', PlotCrudResolver, [FindManyPlotResolver]],
  ])('is guarded beside %s, in either order', async (_, Base, others) => {
    await check(await withoutModule([subclass(Base), ...others]));
    await check(await withModule([...others, subclass(Base)]));
  });

  test("is guarded beside the module's resolvers, and leaves the other operations open", async () => {
    const app = await start({
      module: { prisma: db.prisma, resolvers },
      providers: [subclass(FindManyPlotResolver)],
    });
    await check(app);
    expect(await app.data('{ countPlot }')).toEqual({ countPlot: 3 });
  });
});

test('a subclass in one app leaves the next app unguarded', async () => {
  await withModule([
    ROOT_SUBCLASSES['an override with only @UseGuards'](PlotCrudResolver),
    PlotCrudResolver,
  ]);
  expect(
    (await (await withModule([PlotCrudResolver])).data('{ plots { id } }')).plots,
  ).toHaveLength(3);
});

test('an override may inject, narrow its arguments, or take none', async () => {
  class Narrowed extends PlotCrudResolver {
    constructor(@Inject('LABEL') label) {
      super();
      this.label = label;
    }

    countPlot(context, args) {
      return super.countPlot(context, {
        ...args,
        where: { AND: [args.where ?? {}, { label: this.label }] },
      });
    }

    @Query(() => [Plot])
    plots(@Context() { prisma }) {
      return super.plots({ prisma });
    }

    deletePlot(context, args) {
      return super.deletePlot(context, args);
    }
  }
  const app = await start({
    module: { prisma: db.prisma, resolvers, maxTake: 2 },
    providers: [Narrowed, { provide: 'LABEL', useValue: 'north' }],
  });
  expect(await app.data('{ countPlot plots { id } }')).toEqual({
    countPlot: 1,
    plots: [{ id: 1 }, { id: 2 }],
  });
  expect(app.schema.getQueryType().getFields().plots.args).toEqual([]);
  expect(
    ids(
      (await app.data('mutation { deletePlot(where: { id: 2 }) { plants { id } } }')).deletePlot
        .plants,
    ),
  ).toEqual([4, 5]);
});

test('two subclasses may change different operations, but not the same', async () => {
  class OnlyCount extends PlotCrudResolver {
    @UseGuards(AdminGuard)
    countPlot(...args) {
      return super.countPlot(...args);
    }
  }
  const List = ROOT_SUBCLASSES['an empty subclass'](FindManyPlotResolver);
  const app = await withModule([OnlyCount, List]);
  await expectDenied(app, '{ countPlot }');
  await expectDenied(app, '{ plots { id } }');

  @UseGuards(RoleGuard)
  class Everything extends PlotCrudResolver {}
  await expect(withModule([Everything, List])).rejects.toThrow(
    /Everything and Guarded both change how Query\.plots is served/,
  );
});

describe('a subclass of a Relations resolver', () => {
  @UseGuards(AdminGuard)
  class WholeClass extends PlotRelationsResolver {
    @ResolveField(() => Int)
    secret() {
      return 42;
    }
  }
  class OneMethod extends PlotRelationsResolver {
    @UseGuards(AdminGuard)
    plants(...args) {
      return super.plants(...args);
    }
  }
  @Resolver(() => Plot)
  class Redeclared extends PlotRelationsResolver {
    @ResolveField(() => [Plant])
    @UseGuards(AdminGuard)
    plants(@Parent() plot, @Context() context, args) {
      return super.plants(plot, context, args);
    }
  }
  @Injectable({ scope: Scope.REQUEST })
  class ScopedGuard {
    constructor(@Inject(CONTEXT) context) {
      this.role = context.req.headers.role;
    }

    canActivate() {
      return of(this.role === 'admin');
    }
  }
  @UseGuards(ScopedGuard)
  class Scoped extends PlotRelationsResolver {}
  @Role('admin')
  class ByMetadata extends PlotRelationsResolver {}

  const THROUGH_PLANTS = [
    '{ plots { plants { id } } }',
    '{ plots { _count { plants } } }',
    '{ plots(where: { plants: { some: { name: { equals: "pea" } } } }) { id } }',
    '{ plots(orderBy: { plants: { _count: desc } }) { id } }',
    '{ countSign(where: { plot: { is: { NOT: { plants: { none: {} } } } } }) }',
  ];
  const check = async (app) => {
    for (const query of THROUGH_PLANTS) {
      await expectDenied(app, query);
      await app.with(ADMIN).data(query);
    }
    const { plots } = await app.with(ADMIN).data('{ plots { plants(take: 1) { id } } }');
    expect(plots.map(({ plants }) => ids(plants))).toEqual([[1], [4], []]);
    expect(await app.data('{ plants(take: 1) { plot { id } } }')).toEqual({
      plants: [{ plot: { id: 1 } }],
    });
  };

  describe.each([WholeClass, OneMethod, Redeclared, Scoped].map((type) => [type.name, type]))(
    '%s',
    (_, Subclass) => {
      test("is guarded under Nest's default options, in either order", async () => {
        await check(await withoutModule([Subclass, ...resolvers]));
        await check(await withModule([...resolvers, Subclass]));
      });

      test('is guarded with fieldResolverEnhancers', async () => {
        await check(
          await withModule([...resolvers, Subclass], {
            graphql: { fieldResolverEnhancers: ['guards'] },
          }),
        );
      });
    },
  );

  test('is guarded by a global guard that reads its metadata', async () => {
    await check(
      await withModule([...resolvers, ByMetadata, { provide: APP_GUARD, useClass: RoleGuard }]),
    );
  });

  test('guards the fields that it adds, and only the methods that it marks', async () => {
    await expectDenied(await withModule([...resolvers, WholeClass]), '{ plots { secret } }');
    expect(
      (
        await (
          await withModule([...resolvers, OneMethod])
        ).data('{ plots { sheds { id } _count { sheds } } }')
      ).plots,
    ).toHaveLength(3);
  });

  test('still loads in batches', async () => {
    const app = await withModule([...resolvers, WholeClass]);
    expect(
      await db.statementsOf(() => app.with(ADMIN).data('{ plots { plants { id } } }')),
    ).toHaveLength(2);
  });

  test('does not start when its guard could not run', async () => {
    await expect(
      withModule([PlotCrudResolver, { provide: WholeClass, useValue: new WholeClass() }]),
    ).rejects.toThrow(/AdminGuard on WholeClass could not run/);
  });
});
