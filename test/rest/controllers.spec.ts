import { describe, expect, test } from '@jest/globals';
import {
  Controller,
  Get,
  Inject,
  Injectable,
  Module,
  Param,
  Query,
  Scope,
  UnauthorizedException,
  UseGuards,
  ValidationPipe,
  VersioningType,
} from '@nestjs/common';
import { APP_GUARD, Reflector, RouterModule } from '@nestjs/core';
import { GqlExecutionContext, Resolver } from '@nestjs/graphql';
import { PrismaApi, PrismaGraphQLModule, PrismaOperation } from 'prisma-nestjs';
import {
  ArtistController,
  controllers,
  DeleteWorkController,
  DeleteWorkResolver,
  FindManyWorkController,
  resolvers,
  Work,
  WorkController,
} from '#fixtures/gallery';
import { ids, useGallery } from '../support/gallery.js';
import { AdminGuard, Role, RoleGuard } from '../support/guards.js';

const db = useGallery();
const ADMIN = { role: 'admin' };
const statusOf = async (client, ...request) => (await client.send(...request)).status;
const httpAdmin = {
  canActivate: (execution) => execution.switchToHttp().getRequest().headers.role === 'admin',
};

describe('controllers are listed', () => {
  test('in any module, one action at a time', async () => {
    const { rest } = await db.serve(
      { controllers: [] },
      { controllers: [FindManyWorkController, ArtistController] },
    );
    expect(await rest.json('GET /works')).toHaveLength(3);
    expect([
      await statusOf(rest, 'GET /works/101'),
      await statusOf(rest, 'GET /artists/101'),
    ]).toEqual([404, 200]);
  });

  test('beside an async factory, and not in it', async () => {
    const start = (options) =>
      db.start({ graphql: [], imports: [PrismaGraphQLModule.forRootAsync(options)] });
    const { rest } = await start({ controllers, useFactory: async () => db.options() });
    expect(await rest.json('GET /works')).toHaveLength(3);
    await expect(start({ useFactory: () => ({ ...db.options(), controllers }) })).rejects.toThrow(
      /List them beside the factory/,
    );
  });

  test('twice without harm, and never without the module', async () => {
    const { rest } = await db.serve({}, { controllers: [WorkController, FindManyWorkController] });
    expect(await rest.json('GET /works')).toHaveLength(3);
    await expect(db.start({ graphql: [], controllers: [WorkController] })).rejects.toThrow(
      /PrismaGraphQLModule/,
    );
    await expect(db.serve({ fieldPolicies: {} })).rejects.toThrow(/Artist.phone/);
  });

  test('under a prefix, a version and a strict ValidationPipe', async () => {
    const setUp = (nest) =>
      nest
        .setGlobalPrefix('api')
        .enableVersioning({ type: VersioningType.URI, defaultVersion: '1' })
        .useGlobalPipes(
          new ValidationPipe({
            whitelist: true,
            forbidNonWhitelisted: true,
            transform: true,
            validateCustomDecorators: true,
          }),
        );
    @Controller({ path: 'works', version: '2' })
    @UseGuards(httpAdmin)
    class Second extends WorkController {}
    const { rest } = await db.serve({}, { setUp, controllers: [Second] });
    const created = await rest.send('POST /api/v1/works', { title: 'Fog', artistId: 101 });
    expect((await rest.json(`GET ${created.headers.get('location')}`)).title).toBe('Fog');
    expect([
      await statusOf(rest, 'GET /api/v2/works'),
      await statusOf(rest.with(ADMIN), 'GET /api/v2/works'),
    ]).toEqual([403, 200]);
  });
});

describe('a subclass', () => {
  @UseGuards(AdminGuard)
  class GuardedDelete extends DeleteWorkController {}

  test.each([
    ['before', (own) => [own, ...controllers]],
    ['after', (own) => [...controllers, own]],
  ])('serves in the place of what it is listed %s', async (_, list) => {
    const { rest } = await db.serve({ controllers: list(GuardedDelete) });
    expect(await rest.problem('DELETE /works/101')).toMatchObject({
      status: 403,
      code: 'FORBIDDEN',
    });
    await rest.json('PATCH /works/101', { stars: 1 });
    await rest.with(ADMIN).json('DELETE /works/101');
    // The classes are as they were, for the next app.
    await (await db.serve()).rest.json('DELETE /works/102');
  });

  test('stops the start beside a rival, unless each has a path', async () => {
    class Rival extends WorkController {}
    await expect(db.serve({ controllers: [GuardedDelete, Rival] })).rejects.toThrow(
      /GuardedDelete and Rival both serve delete/,
    );

    @Module({ controllers: [GuardedDelete] })
    class Staff {}
    const imports = [Staff, RouterModule.register([{ path: 'staff', children: [Staff] }])];
    const { rest } = await db.serve({ controllers: [Rival] }, { imports });
    expect([
      await statusOf(rest, 'DELETE /staff/works/101'),
      await statusOf(rest, 'DELETE /works/101'),
    ]).toEqual([403, 200]);
  });

  test('takes over the routes that its parent added, and so guards them', async () => {
    class Counting extends WorkController {
      @Get('stats/total')
      total() {
        return { total: 3 };
      }
    }
    @UseGuards(httpAdmin)
    class Guarded extends Counting {}
    const { rest } = await db.serve({ controllers: [Counting, Guarded] });
    expect(await statusOf(rest, 'GET /works/stats/total')).toBe(403);
    expect(await rest.with(ADMIN).json('GET /works/stats/total')).toEqual({ total: 3 });
  });

  test.each([Scope.DEFAULT, Scope.REQUEST])(
    'overrides, injects and adds routes, in scope %s',
    async (scope) => {
      @Controller({ path: 'works', scope })
      class Works extends WorkController {
        constructor(@Inject(PrismaApi) private readonly api) {
          super();
        }

        async findMany(context, args, @Query('best') best = undefined) {
          const rows = await super.findMany(context, {
            ...args,
            ...(best && { where: { stars: { gte: 3 } } }),
          });
          return rows.map((row) => ({ ...row, seen: true }));
        }

        @Get('by-title/:title')
        async findOne(context, args, @Param('title') title = '') {
          const { id } = await this.api.for(context).work.findFirstOrThrow({ where: { title } });
          return super.findOne(context, { ...args, where: { id } });
        }

        @UseGuards(httpAdmin)
        update(context, args) {
          return super.update(context, args);
        }

        @Get('missing')
        missing() {
          return this.api.system().work.findUniqueOrThrow({ where: { id: 0 } });
        }
      }
      class Last extends Works {
        update(context, args) {
          return super.update(context, { ...args, data: { ...args.data, stars: 0 } });
        }
      }
      const { rest } = await db.serve({ controllers: [...controllers, Works, Last] });
      const best = await rest.send('GET /works?best=1&select=id&count=true');
      expect([best.body, best.headers.get('x-total-count')]).toEqual([
        [
          { id: 101, seen: true },
          { id: 103, seen: true },
        ],
        '2',
      ]);
      expect(await rest.json('GET /works/by-title/Noon?select=id')).toEqual({ id: 103 });
      expect((await rest.problem('GET /works/missing')).code).toBe('NOT_FOUND');
      expect(await statusOf(rest, 'PATCH /works/101', {})).toBe(403);
      expect((await rest.with(ADMIN).json('PATCH /works/101', {})).stars).toBe(0);
    },
  );
});

describe('guards', () => {
  test.each([
    ['GraphQL', AdminGuard],
    ['HTTP', httpAdmin],
  ])(
    'that are written for %s hold on routes, includes, filters, counts and the bin',
    async (_, guard) => {
      const { rest } = await db.serve({
        guards: { Artist: guard, Work: { count: guard, anyDelete: guard } },
      });
      await rest.json('GET /works');
      for (const request of [
        'GET /artists',
        'GET /works?include=artist',
        'GET /works?where[artist][is][id][equals]=1',
        'GET /works?orderBy[artist][id]=asc',
        'GET /works?count=true',
        'GET /works?deleted=only',
        'DELETE /works/101',
        'POST /works/101/restore',
      ])
        expect([
          request,
          await statusOf(rest, request),
          await statusOf(rest.with(ADMIN), request),
        ]).toEqual([request, 403, 200]);
    },
  );

  test("run once, and see GraphQL's arguments, the operation and the response", async () => {
    const seen = [];
    @Injectable()
    class Watching {
      constructor(@Inject(Reflector) private readonly reflector) {}
      canActivate(execution) {
        seen.push([
          this.reflector.get(PrismaOperation, execution.getHandler()),
          GqlExecutionContext.create(execution).getArgs(),
        ]);
        execution.switchToHttp().getResponse().header('x-seen', 'yes');
        return true;
      }
    }
    const { rest } = await db.serve({ guards: { Work: { write: Watching } } });
    const { headers } = await rest.send('PATCH /works/101', { title: 'New', artistId: 102 });
    expect(headers.get('x-seen')).toBe('yes');
    expect(seen).toEqual([
      [
        { model: 'Work', action: 'update' },
        { where: { id: 101 }, data: { title: { set: 'New' }, artist: { connect: { id: 102 } } } },
      ],
    ]);
  });

  test('of a resolver hold for its route', async () => {
    @Resolver(() => Work)
    @Role('admin')
    class ForAdmins extends DeleteWorkResolver {}
    const providers = [{ provide: APP_GUARD, useClass: RoleGuard }];
    const { rest } = await db.serveBoth({ resolvers: [...resolvers, ForAdmins] }, { providers });
    expect([
      await statusOf(rest, 'DELETE /works/101'),
      await statusOf(rest.with(ADMIN), 'DELETE /works/101'),
    ]).toEqual([403, 200]);
  });

  test('hold when other code calls a controller', async () => {
    const { nest } = await db.serve({ guards: { Work: httpAdmin } });
    const list = (headers) => nest.get(WorkController).findMany({ req: { headers } }, { take: 1 });
    await expect(list({})).rejects.toThrow('You may not read Work.');
    expect(ids(await list(ADMIN))).toEqual([101]);
  });
});

describe('httpContext', () => {
  const policies = {
    Work: { read: ({ user, prisma }) => (user && prisma.work ? { artistId: user.id } : false) },
  };

  test('is what rules get, and sees the user that a guard has found', async () => {
    const login = {
      canActivate(execution) {
        const request = execution.switchToHttp().getRequest();
        if (!request.headers.user) throw new UnauthorizedException('Log in first.');
        request.user = { id: Number(request.headers.user) };
        return true;
      },
    };
    @UseGuards(login)
    class Mine extends WorkController {}
    const httpContext = async (req) => ({ user: req.user });
    for (const module of [{ controllers: [Mine] }, { guards: { Work: login } }]) {
      const { rest } = await db.serve({ policies, httpContext, ...module });
      expect(await rest.problem('GET /works')).toMatchObject({
        status: 401,
        code: 'UNAUTHENTICATED',
        detail: 'Log in first.',
      });
      const answers = await Promise.all(
        [101, 102, 101].map((user) => rest.with({ user }).json('GET /works')),
      );
      expect(answers.map(ids)).toEqual([[101, 102], [103], [101, 102]]);
    }
  });

  test("chooses each request's client", async () => {
    const only = (artistId) =>
      db.prisma.$extends({
        query: {
          work: {
            findMany: ({ args, query }) =>
              query({ ...args, where: { AND: [args.where ?? {}, { artistId }] } }),
          },
        },
      });
    const { rest } = await db.serve({
      prisma: ({ id }) => only(id),
      httpContext: ({ headers }) => ({ id: Number(headers.user) }),
    });
    expect(ids(await rest.with({ user: 102 }).json('GET /works?select=id'))).toEqual([103]);
  });

  test('that gives no object fails closed', async () => {
    const { rest, logged } = await db.serve({ httpContext: () => undefined });
    expect((await rest.problem('GET /works')).status).toBe(500);
    expect(logged.join()).toContain('httpContext must give an object');
  });
});
