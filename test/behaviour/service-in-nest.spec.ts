import { beforeEach, describe, expect, test } from '@jest/globals';
import {
  Body,
  Catch,
  Controller,
  Get,
  HttpException,
  Injectable,
  Param,
  Post,
  Req,
} from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import {
  Args,
  Context,
  Info,
  Int,
  Mutation,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Needs, PrismaApi, PrismaGraphQLError, PrismaGraphQLModule } from 'prisma-nestjs';
import { FindManyPlantArgs, fixture, Plant, resolvers, toPrismaArgs } from '#fixtures/owned';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { AdminGuard } from '../support/guards.js';
import { load, policies } from '../support/owned.js';

const db = useDatabase(fixture);
const start = useApps();
beforeEach(() =>
  load(db.prisma, {
    plot: [{ id: 1, label: 'north', owner: 'ann' }],
    tag: [{ id: 1, owner: 'all' }],
    plant: [
      { id: 1, name: 'bean', height: 5, owner: 'ann', secret: 'shh', plotId: 1 },
      { id: 2, name: 'kale', owner: 'bob' },
      { id: 3, name: 'moss', owner: 'all' },
    ],
    links: [[1, 1]],
  }),
);

describe('from a controller', () => {
  @Controller('plants')
  class Plants {
    constructor(private readonly api: PrismaApi) {}

    @Get(':id')
    one(@Req() req, @Param('id') id) {
      return this.api.for({ req }).plant.findUniqueOrThrow({ where: { id: Number(id) } });
    }

    @Post()
    create(@Req() req, @Body() data) {
      return this.api.for({ req }).plant.create({ data });
    }
  }
  const serve = (module = {}, more = {}) =>
    start({
      graphql: [],
      module: { prisma: db.prisma, policies, ...module },
      controllers: [Plants],
      ...more,
    });
  async function ask({ url }, path, body, headers = {}) {
    const response = await fetch(`${url}/plants${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { user: 'ann', 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
    return { status: response.status, ...JSON.parse(await response.text()) };
  }

  test.each([
    ['with no GraphQLModule and no resolvers', {}, {}],
    ['beside GraphQL', { resolvers }, { graphql: {} }],
  ])('errors become statuses, %s', async (_, module, more) => {
    const app = await serve(module, more);
    expect(await ask(app, '/1')).toEqual({
      status: 200,
      id: 1,
      name: 'bean',
      height: 5,
      owner: 'ann',
      plotId: 1,
    });
    expect(await ask(app, '/2')).toEqual({
      status: 404,
      statusCode: 404,
      code: 'NOT_FOUND',
      message: 'No Plant was found.',
    });
    expect(await ask(app, '', { id: 1, name: 'x', owner: 'ann' })).toMatchObject({
      status: 409,
      fields: ['id'],
    });
    expect(await ask(app, '', { id: 9, name: 'x', owner: 'bob' })).toMatchObject({
      status: 403,
      code: 'FORBIDDEN',
    });
    expect(await ask(app, '', { id: 9, nmae: 'x' })).toMatchObject({
      status: 400,
      argument: 'data.nmae',
    });
    expect(app.logged).toEqual([]);
  });

  test('a lost database is 503', async () => {
    const lost = () => Promise.reject(Object.assign(new Error('gone'), { code: 'ECONNRESET' }));
    const app = await serve({ prisma: db.prisma.$extends({ query: { $allOperations: lost } }) });
    expect(await ask(app, '/1')).toMatchObject({ status: 503, code: 'UNAVAILABLE' });
  });

  test.each([HttpException, PrismaGraphQLError])(
    "the app's own filter for %p gets them",
    async (type) => {
      @Catch(type)
      class Filter {
        catch(error, host) {
          host
            .switchToHttp()
            .getResponse()
            .status(418)
            .send({ own: [error.getStatus(), error.extensions.code] });
        }
      }
      const app = await serve({}, { providers: [{ provide: APP_FILTER, useClass: Filter }] });
      expect(await ask(app, '/2')).toEqual({ status: 418, own: [404, 'NOT_FOUND'] });
    },
  );

  test('a guard may be written for HTTP or for GraphQL', async () => {
    const http = {
      canActivate: (execution) => execution.switchToHttp().getRequest().headers.role === 'admin',
    };
    for (const read of [http, AdminGuard]) {
      const app = await serve({ guards: { read } });
      expect((await ask(app, '/1')).status).toBe(403);
      expect((await ask(app, '/1', undefined, { role: 'admin' })).status).toBe(200);
    }
  });

  test('a wrong option, or two imports of the module, stop the start', async () => {
    await expect(serve({ policies: { Plnat: {} } })).rejects.toThrow(/Did you mean Plant/);
    await expect(serve({ prisma: {} })).rejects.toThrow(
      /cannot tell which Prisma schema.*forRoot\(\{ prisma, resolvers \}\)/,
    );
    await expect(
      serve({}, { imports: [PrismaGraphQLModule.forRoot({ prisma: db.prisma })] }),
    ).rejects.toThrow(/Plants injects PrismaApi/);
  });
});

test('a job can use it as its module starts', async () => {
  @Injectable()
  class Job {
    constructor(private readonly api: PrismaApi) {}

    async onModuleInit() {
      await this.api.system().plant.deleteMany({ where: { owner: 'bob' } });
    }
  }
  await start({ module: { prisma: db.prisma, resolvers, policies }, providers: [Job] });
  expect(await db.prisma.plant.count()).toBe(2);
});

describe('from a resolver', () => {
  let returned;
  @Resolver(() => Plant)
  class Own {
    constructor(private readonly api: PrismaApi) {}

    @Query(() => [Plant])
    async feed(@Context() context, @Args() args: FindManyPlantArgs, @Info() info) {
      return (returned = await this.api
        .for(context, { info })
        .plant.findMany(toPrismaArgs('Plant', 'findMany', args)));
    }

    @Query(() => [Plant])
    bare(@Context() context) {
      return this.api.for(context).plant.findMany({ select: { id: true }, take: 1 });
    }

    @Query(() => [Plant])
    unguarded(@Context() context, @Info() info) {
      return this.api.for(context, { info, guards: false }).plant.findMany({ take: 1 });
    }

    @Query(() => Int)
    asBob(@Context() context) {
      return this.api
        .for({ ...context, req: { headers: { user: 'bob' } } })
        .plant.count({ where: { id: 2 } });
    }

    @Mutation(() => Plant)
    uproot(@Context() context, @Info() info) {
      return this.api.for(context, { info, guards: false }).plant.delete({ where: { id: 1 } });
    }

    @ResolveField(() => Int)
    @Needs('secret', 'height')
    hint(@Parent() { secret, height }) {
      return (secret?.length ?? 0) + height;
    }
  }
  const serve = async (module = {}, providers = [Own]) =>
    (
      await start({ module: { prisma: db.prisma, resolvers, policies, ...module }, providers })
    ).with({ user: 'ann' });

  test('it gives what the generated list gives, by as many statements', async () => {
    const app = await serve();
    const answers = [];
    for (const field of ['plants', 'feed']) {
      const query = `{ rows: ${field}(search: "%", take: 0) { id } all: ${field} { name hint plot { label } tags { id } _count { pests } } }`;
      const statements = await db.statementsOf(async () => answers.push(await app.data(query)));
      answers.push(statements.length);
    }
    expect(answers.slice(2)).toEqual(answers.slice(0, 2));
    expect(answers[0].all.map(({ hint }) => hint)).toEqual([8, 0]);
  });

  test('its rows have their columns, and show no hidden one that a field needs', async () => {
    await (await serve()).data('{ feed(take: 1) { hint } }');
    expect(JSON.parse(JSON.stringify(returned))).toEqual([
      { id: 1, name: 'bean', height: 5, owner: 'ann', plotId: 1 },
    ]);
  });

  test("what the client selects stays under the request's guards", async () => {
    const app = await serve({ guards: { read: AdminGuard } });
    expect(await app.data('{ unguarded { id } }')).toEqual({ unguarded: [{ id: 1 }] });
    expect((await app.error('{ unguarded { tags { id } } }')).code).toBe('FORBIDDEN');
  });

  test("a copy of the context shares none of the request's verdicts", async () => {
    expect(
      await (await serve()).data('{ countPlant(where: { id: { equals: 2 } }) asBob }'),
    ).toEqual({ countPlant: 0, asBob: 1 });
  });

  test('a deleted row shows its relations as they were', async () => {
    expect(await (await serve()).data('mutation { uproot { tags { id } } }')).toEqual({
      uproot: { tags: [{ id: 1 }] },
    });
  });

  test.each([
    'tags { id }',
    '_count { tags }',
    'pests(where: { plant: { is: { tags: { some: {} } } } }) { id }',
  ])('and %s of it stays guarded', async (selection) => {
    const app = await serve({ guards: { Tag: { read: AdminGuard } } });
    expect((await app.error(`mutation { uproot { ${selection} } }`)).code).toBe('FORBIDDEN');
  });

  test('a copy of the context gets a client of its own', async () => {
    const made = [];
    await (
      await serve({ prisma: ({ req }) => (made.push(req.headers.user), db.prisma) })
    ).data('{ asBob }');
    expect(made).toEqual(['ann', 'bob']);
  });

  test('@Needs has only its columns read, or has them added to a parent without them', async () => {
    const app = await serve();
    const [sql] = await db.statementsOf(() => app.data('{ plants { hint } }'));
    expect(['secret', 'height', 'name', 'plotId'].map((name) => sql.includes(name))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(await app.data('{ bare { hint } }')).toEqual({ bare: [{ hint: 8 }] });
  });

  test('@Needs with a name that is no column stops the start', async () => {
    @Resolver(() => Plant)
    class Wrong {
      @ResolveField(() => Int)
      @Needs('hieght')
      hint() {
        return 1;
      }
    }
    await expect(serve({}, [Wrong])).rejects.toThrow(
      /@Needs on Wrong.hint\(\) has "hieght".*Did you mean height/,
    );
  });
});
