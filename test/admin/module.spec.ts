import { afterEach, describe, expect, test } from '@jest/globals';
import { Inject, Injectable, Module, UnauthorizedException } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { Args, GqlExecutionContext, Mutation, Resolver } from '@nestjs/graphql';
import {
  CreateMemberResolver,
  FindManyMemberResolver,
  fixture,
  resolvers,
} from '#fixtures/journal';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { driverName, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { computedInputs } from '../support/journal.js';

const db = useDatabase(fixture);
const start = useApps();
const serve = (admin, { module, ...more } = {}) =>
  start({
    module: { prisma: db.prisma, resolvers, computedInputs, ...module },
    imports: [PrismaAdminModule.forRoot(admin)],
    ...more,
  });

async function get(app, path, headers = {}) {
  const response = await fetch(app.url + path, { headers, redirect: 'manual' });
  return { status: response.status, headers: response.headers, text: await response.text() };
}
const statuses = (app, paths, headers) =>
  Promise.all(paths.map(async (path) => (await get(app, path, headers)).status));
const described = async (app) =>
  Object.fromEntries(
    JSON.parse((await get(app, '/admin/description.json')).text).resources.map((item) => [
      item.name,
      item,
    ]),
  );
const settingsOf = ({ text }) =>
  JSON.parse(
    /data-settings="(.*?)"/
      .exec(text)[1]
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );

@Resolver()
class LoginResolver {
  @Mutation(() => String)
  logIn(@Args('passphrase', { type: () => String }) passphrase) {
    return passphrase;
  }
}
const login = { mutation: 'mutation ($passphrase: String!) { logIn(passphrase: $passphrase) }' };

describe('routes', () => {
  test('the page loads its own script, and shows a title as text', async () => {
    const app = await serve({ title: '</title><script>alert(1)</script>' });
    const page = await get(app, '/admin/');
    expect(page.text).not.toContain('<script>alert');
    expect(page.headers.get('content-security-policy')).toContain("script-src 'self'");
    const script = await get(app, /src="(.*?)"/.exec(page.text)[1]);
    expect(script.headers.get('content-encoding')).toBe('gzip');
    expect(script.text).toContain('dataset.settings');
  });

  test.each([
    [{}, false, '/api/manage', '/graphql'],
    [{}, true, '/api/manage', '/api/graphql'],
    [{ exclude: ['manage'] }, false, '/manage', '/graphql'],
  ])(
    'under a global prefix with %j, and useGlobalPrefix %s',
    async (prefix, useGlobalPrefix, path, graphqlUrl) => {
      const app = await serve(
        { path: 'manage/' },
        { graphql: { useGlobalPrefix }, setUp: (nest) => nest.setGlobalPrefix('api', prefix) },
      );
      const settings = settingsOf(await get(app, path));
      expect(settings).toMatchObject({ graphqlUrl, descriptionUrl: `${path}/description.json` });
      expect(await statuses(app, [settings.descriptionUrl, `${path}/panel.js`, '/admin'])).toEqual([
        200, 200, 404,
      ]);
    },
  );
});

describe('guards', () => {
  const PATHS = ['/admin', '/admin/description.json'];
  const overHttp = {
    canActivate: (context) => context.switchToHttp().getRequest().headers.role === 'admin',
  };

  test('an HTTP guard keeps the page and the description', async () => {
    const app = await serve({ guards: [overHttp] });
    expect(await statuses(app, PATHS)).toEqual([403, 403]);
    expect(await statuses(app, PATHS, { role: 'admin' })).toEqual([200, 200]);
  });

  test("a GraphQL guard gets its dependencies and the API's context, and the login form stays open", async () => {
    @Module({ providers: [{ provide: 'ROLE', useValue: 'admin' }], exports: ['ROLE'] })
    class RoleModule {}
    @Injectable()
    class RoleGuard {
      constructor(@Inject('ROLE') role) {
        this.role = role;
      }
      canActivate(context) {
        const { role } = GqlExecutionContext.create(context).getContext();
        if (!role) throw new UnauthorizedException('Log in first.');
        return role === this.role;
      }
    }
    const context = (given) => ({
      role: (driverName === 'apollo' ? given.req : given).headers.role,
    });
    const app = await serve(
      { guards: RoleGuard, imports: [RoleModule], login },
      {
        graphql: { context },
        providers: [LoginResolver, { provide: APP_GUARD, useValue: { canActivate: () => false } }],
      },
    );
    expect(await statuses(app, PATHS)).toEqual([200, 401]);
    expect(await statuses(app, PATHS, { role: 'member' })).toEqual([200, 403]);
    expect(await statuses(app, PATHS, { role: 'admin' })).toEqual([200, 200]);
    const page = await get(app, '/admin');
    expect(page.text).not.toContain('Member');
    expect(settingsOf(page).login.fields).toEqual([
      { name: 'passphrase', label: 'Passphrase', secret: true, required: true },
    ]);
  });

  test("a refusal leads to the app's own login page", async () => {
    const { status, headers } = await get(
      await serve({ guards: overHttp, login: { url: '/login' } }),
      '/admin',
    );
    expect([status, headers.get('location')]).toEqual([302, '/login']);
  });

  test('a guard that fails lets nobody in, and tells only the log', async () => {
    const app = await serve({
      guards: { canActivate: () => Promise.reject(new Error('secret cause')) },
    });
    expect(await get(app, PATHS[1])).toMatchObject({ status: 500, text: 'Internal server error.' });
    expect(app.logged.join()).toContain('secret cause');
  });

  describe('in production', () => {
    const { NODE_ENV } = process.env;
    afterEach(() => void (process.env.NODE_ENV = NODE_ENV));

    test('are needed, unless the panel is said to be public', async () => {
      process.env.NODE_ENV = 'production';
      for (const options of [undefined, { guards: [] }, { login }])
        expect(() => PrismaAdminModule.forRoot(options)).toThrow('has no guards');
      expect(Object.keys(await described(await serve({ public: true })))).toContain('Member');
    });
  });
});

describe('forRootAsync', () => {
  const serveAsync = (options) => serve({}, { imports: [PrismaAdminModule.forRootAsync(options)] });

  test('takes its path and its guards from what it injects', async () => {
    @Module({ providers: [{ provide: 'PLACE', useValue: 'office' }], exports: ['PLACE'] })
    class PlaceModule {}
    @Injectable()
    class PlaceGuard {
      constructor(@Inject('PLACE') place) {
        this.place = place;
      }
      canActivate(context) {
        return context.switchToHttp().getRequest().headers.place === this.place;
      }
    }
    const app = await serveAsync({
      imports: [PlaceModule],
      inject: ['PLACE'],
      useFactory: async (path) => ({ path, guards: PlaceGuard }),
    });
    expect(await statuses(app, ['/office', '/admin'])).toEqual([403, 404]);
    expect(await statuses(app, ['/office'], { place: 'office' })).toEqual([200]);
  });

  test.each([
    ['an option beside the factory', { useFactory: () => ({}), guards: [] }, 'no option "guards"'],
    ['a wrong option from it', { useFactory: () => ({ gaurds: [] }) }, 'Did you mean guards?'],
    ['imports from it', { useFactory: () => ({ imports: [] }) }, 'Put imports beside'],
    ['nothing from it', { useFactory() {} }, 'must return the options'],
  ])('%s stops the start', async (_, options, message) => {
    await expect((async () => serveAsync(options))()).rejects.toThrow(message);
  });
});

describe('the description', () => {
  test('has nothing that the API hides, and no computed input', async () => {
    const app = await serve({});
    expect((await get(app, '/admin/description.json')).text).not.toMatch(
      /internalNote|Audit|folderId/,
    );
    const { Member, Entry } = await described(app);
    const field = ({ fields }, name) => fields.find((item) => item.name === name);
    expect(field(Member, 'password')).toMatchObject({
      readable: false,
      control: 'password',
      create: 'required',
    });
    expect(field(Member, 'rank')).toMatchObject({ readable: true, update: false });
    expect(field(Entry, 'author')).toMatchObject({ foreignKey: ['authorId'], update: false });
    expect(field(Entry, 'author').create).toBeUndefined();
    expect(Entry).toMatchObject({ pluralLabel: 'Entries', recordLabel: ['title'] });
  });

  test('has only the actions that are registered', async () => {
    const app = await serve(
      {},
      { module: { resolvers: [FindManyMemberResolver, CreateMemberResolver] } },
    );
    expect((await described(app)).Member.operations).toEqual({
      findMany: 'members',
      create: 'createMember',
    });
  });

  test("follows the options, by Prisma's names", async () => {
    const Member = {
      label: 'Person',
      recordLabel: ['nick', 'email'],
      listColumns: ['email', 'credits'],
      order: ['credits'],
      sort: { field: 'email', order: 'desc' },
      fields: {
        credits: { readOnly: true, label: 'Points', help: 'Earned.' },
        motto: { control: 'textarea' },
      },
    };
    const all = await described(
      await serve({
        exclude: ['Folder'],
        order: ['Member'],
        models: { Member, Entry: { readOnly: true } },
      }),
    );
    expect(Object.keys(all)).toEqual(['Member', 'Entry', 'Folder']);
    expect(all.Member).toMatchObject({
      pluralLabel: 'People',
      recordLabel: ['nick', 'emailAddress'],
      listColumns: ['emailAddress', 'credits'],
      sort: { field: 'emailAddress', order: 'DESC' },
    });
    expect(all.Member.fields[0]).toMatchObject({
      label: 'Points',
      description: 'Earned.',
      update: false,
    });
    expect(all.Member.fields.find(({ name }) => name === 'motto').control).toBe('textarea');
    expect(Object.keys(all.Entry.operations).join()).not.toMatch(/create|update|delete/);
    // Entries still need its key.
    expect([all.Folder.operations, all.Folder.fields.map(({ name }) => name)]).toEqual([
      {},
      ['id'],
    ]);
  });
});

test.each([
  [{ gaurds: [] }, 'Did you mean guards?'],
  [{ guards: [{}] }, 'must be guards'],
  [{ links: [{ label: 'x', url: 'javascript:alert(1)' }] }, 'must be a URL'],
  [{ models: { Member: { fields: { nick: { control: 'slider' } } } } }, 'must be one of text'],
  [{ include: ['Membr'] }, 'Did you mean Member?'],
  [{ pages: [{ path: 'member', label: 'A', module: 'a.js' }] }, 'the path of the list of Member'],
  [{ include: [] }, 'no model to list'],
  [{ models: { Member: { order: ['internalNote'] } } }, 'which the API does not have'],
  [{ models: { Member: { listColumns: ['password'] } } }, 'neither a readable column'],
  [{ models: { Member: { fields: { credits: { control: 'color' } } } } }, 'for a String column'],
  [{ login }, 'Cannot query field "logIn"'],
  [
    { login: { mutation: 'mutation { deleteMember(where: { id: 1 }) { id nick } }' } },
    'must select the token',
  ],
  [{ endpoint: '/other' }, 'must say which API the panel is for: /graphql'],
])('%j stops the start', async (options, message) => {
  await expect((async () => serve(options))()).rejects.toThrow(message);
});
