import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { restClient } from '../../support/rest-client.js';
import { testLoadsNoOptionalPart } from './loading-checks.js';
import { useProject } from './user-project.js';

/** What must hold in every kind of project. `more` adds the tests of this kind alone. */
export function describeProject(installation, kind, more = undefined) {
  const { format, compiler, driver, client, output } = kind;

  describe(`${format}, ${compiler}, ${driver}, ${client}, ${output} output`, () => {
    const project = useProject(installation, kind);

    test('generates into its own output alone', () => {
      const has = (path) => existsSync(join(project.folder, path));
      expect({
        default: has('node_modules/@generated/prisma/nestjs/index.js'),
        src: has('src/generated/nestjs/index.ts'),
      }).toEqual({ default: false, src: false, [output]: true });
    });

    test(compiler === 'tsc' ? 'passes strict tsc' : 'builds', () => {
      expect(project.build).toMatchObject({
        code: 0,
        output: compiler === 'tsc' ? '' : expect.stringMatching(/compiled: \d+ files with swc/),
      });
    });

    test('filters, orders and returns renamed fields, at the root and nested', async () => {
      const { users } = await project.api.data(`{
        users(where: { emailAddress: { endsWith: ".com" } }, orderBy: [{ emailAddress: desc }]) {
          emailAddress
          role
          manager { emailAddress }
          objects(where: { title: { startsWith: "la" } }, orderBy: [{ title: desc }]) {
            title
            owner { id }
          }
        }
      }`);
      expect(users).toEqual([
        {
          emailAddress: 'bo@example.com',
          role: 'MEMBER',
          manager: { emailAddress: 'ada@example.com' },
          objects: [{ title: 'ladder', owner: { id: 2 } }],
        },
        {
          emailAddress: 'ada@example.com',
          role: 'OWNER',
          manager: null,
          objects: [
            { title: 'lantern', owner: { id: 1 } },
            { title: 'lamp', owner: { id: 1 } },
          ],
        },
      ]);
    });

    test('counts relations', async () => {
      expect(
        await project.api.data('{ user(where: { id: 1 }) { _count { reports objects edits } } }'),
      ).toEqual({ user: { _count: { reports: 2, objects: 3, edits: 0 } } });
    });

    test('stores a mutation, with Decimal, BigInt, Json and DateTime intact', async () => {
      const values = {
        title: 'clock',
        price: '99.95',
        serial: '9007199254740993',
        details: { hands: [1, 2], wound: true },
        madeAt: '2020-02-03T04:05:06.000Z',
      };
      const selection = '{ id title price serial details madeAt owner { id } }';
      const { createObject } = await project.api.data(
        `mutation ($data: ObjectCreateInput!) { createObject(data: $data) ${selection} }`,
        { data: { ...values, owner: { connect: { emailAddress: 'cy@example.org' } } } },
      );
      expect(createObject).toEqual({ ...values, id: 5, owner: { id: 3 } });
      expect(await project.api.data(`{ object(where: { id: 5 }) ${selection} }`)).toEqual({
        object: createObject,
      });
    });

    test("reports the client's errors by code", async () => {
      expect(
        await project.api.error(
          'mutation { createUser(data: { emailAddress: "ada@example.com" }) { id } }',
        ),
      ).toMatchObject({ code: 'CONFLICT', message: expect.stringContaining('emailAddress') });
    });

    test("completes the row that the app's own resolver returns", async () => {
      expect(await project.api.data('{ cheapest { title owner { emailAddress } } }')).toEqual({
        cheapest: { title: 'vase', owner: { emailAddress: 'ada@example.com' } },
      });
    });

    test.each([
      [
        'a root override with only @UseGuards',
        '{ fields(skip: 1) { label } }',
        { fields: [{ label: 'colour' }] },
      ],
      [
        'a guarded Relations subclass',
        '{ field(where: { id: 1 }) { editor { id } } }',
        { field: { editor: { id: 2 } } },
      ],
    ])('%s lets in the admin alone', async (_, query, data) => {
      expect((await project.api.error(query)).message).toMatch(/Forbidden|may not/);
      expect(await project.api.with({ role: 'admin' }).data(query)).toEqual(data);
    });

    test.each([
      [
        'maxComplexity',
        (take) => `{ users(take: 100) { objects(take: ${take}) { id } } }`,
        50,
        { code: 'QUERY_TOO_COMPLEX', cost: 5100, maximum: 5000 },
      ],
      [
        'maxTake',
        (take) => `{ users(take: ${take}) { id } }`,
        100,
        { code: 'BAD_USER_INPUT', message: expect.stringContaining('maxTake') },
      ],
      [
        'maxDepth',
        (depth) => `{ users { ${'manager { '.repeat(depth - 2)} id ${'}'.repeat(depth - 2)} } }`,
        5,
        { code: 'QUERY_TOO_COMPLEX', depth: 6, maximum: 5 },
      ],
    ])('enforces %s', async (_, query, largest, refusal) => {
      expect((await project.api.data(query(largest))).users).toHaveLength(3);
      expect(await project.api.error(query(largest + 1))).toMatchObject(refusal);
    });

    test('serves the admin panel, to the admin alone', async () => {
      const get = (path, role = '') =>
        fetch(new URL(path, project.server.url), { headers: { role } });
      expect((await get('/admin')).status).toBe(403);
      const [, script] = /src="(.*?)"/.exec(await (await get('/admin', 'admin')).text());
      expect(await (await get(script)).text()).toContain('Clear the filters');
      expect(await (await get('/admin/description.json', 'admin')).text()).toContain(
        'emailAddress',
      );
    });

    if (kind.rest) testRoutes(project);
    else testLoadsNoOptionalPart(project);
    more?.(project);
  });
}

function testRoutes(project) {
  test('serves REST through a subclass, with no Swagger installed', async () => {
    const rest = restClient(new URL(project.server.url).origin);
    expect(await rest.json('GET /objects?by=price&take=1&select=title,owner.emailAddress')).toEqual(
      [{ title: 'vase', owner: { emailAddress: 'ada@example.com' } }],
    );
    expect((await rest.problem('PATCH /objects/1', {})).status).toBe(403);
    expect((await rest.with({ role: 'admin' }).json('PATCH /objects/1', {})).id).toBe(1);
    expect(existsSync(join(project.folder, 'node_modules/@nestjs/swagger'))).toBe(false);
  });
}
