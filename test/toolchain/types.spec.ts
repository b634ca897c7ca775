import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { prismaGenerate, ROOT, schemaFor, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder, typeCheck } from '../support/project.js';

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const USAGE = `
import { UseGuards } from '@nestjs/common';
import { Args, Context, Query, Resolver } from '@nestjs/graphql';
import { plainToInstance } from 'class-transformer';
import type { GraphQLResolveInfo } from 'graphql';
import { PrismaGraphQLModule, type Policies, type PrismaContext } from 'prisma-nestjs';
import { Quarter, type PrismaClient } from './client/client.js';
import { AggregateClient, Client, ClientCrudResolver, FindManyClientArgs, resolvers, Sample, Season, toPrismaArgs } from './nestjs/index.js';

type Context = PrismaContext<PrismaClient> & { role: string };
declare const client: PrismaClient;

@Resolver()
export class Custom extends ClientCrudResolver {
  @Query(() => [Sample])
  rows(@Context() { prisma }: Context): Promise<Sample[]> {
    return prisma.sample.findMany({ where: { season: Season.SPRING } });
  }

  async instance({ prisma }: Context): Promise<Client> {
    return plainToInstance(Client, await prisma.account.findFirstOrThrow());
  }

  figures({ prisma }: Context): Promise<AggregateClient> {
    return prisma.account.aggregate({ _sum: { score: true } });
  }

  @Query(() => [Client])
  search(@Context() { prisma }: Context, @Args() args: FindManyClientArgs): Promise<Client[]> {
    return prisma.account.findMany(toPrismaArgs('Account', 'findMany', args));
  }

  @UseGuards({ canActivate: () => true })
  override clientele({ prisma, role }: Context, args?: FindManyClientArgs, info?: GraphQLResolveInfo): Promise<Client[]> {
    // @ts-expect-error Inputs have GraphQL's names.
    void super.clientele({ prisma }, { where: { email: { equals: role } } });
    // @ts-expect-error There is no such model.
    toPrismaArgs('Client', 'findMany', {});
    return role ? super.clientele({ prisma }, { ...args, where: { emailAddress: { equals: role } } }, info) : super.clientele({ prisma });
  }
}

export const season: Season = Quarter.SUMMER;
PrismaGraphQLModule.forRoot({ prisma: client, resolvers: [...resolvers, Custom] });
PrismaGraphQLModule.forRoot({ prisma: client.$extends({}), maxComplexity: ({ role }: Context) => role.length });
PrismaGraphQLModule.forRoot({ prisma: (_context: Context) => client });
export function wrapped<C extends PrismaClient>(prisma: C, given: import('prisma-nestjs').PrismaGraphQLOptions<C>, policies: import('prisma-nestjs').Policies<C>, hooks: import('prisma-nestjs').Hooks<C>, guards: import('prisma-nestjs').Guards<C>) {
  PrismaGraphQLModule.forRoot(given);
  PrismaGraphQLModule.forRoot({ prisma, policies, hooks, guards });
  PrismaGraphQLModule.forRootAsync({ useFactory: async () => ({ prisma, policies }) });
}
PrismaGraphQLModule.forRootAsync({ inject: ['DB'], useFactory: async (prisma: PrismaClient) => ({ prisma }), resolvers });
PrismaGraphQLModule.forRoot<PrismaClient, Context>({
  prisma: client,
  guards: { write: [{ canActivate: () => true }], Account: { orders: [], delete: [] } },
  policies: { Account: { read: ({ role }: Context) => ({ email: role, orders: { some: { amount: 1 } } }), create: false } },
  computedInputs: { '*': { email: () => 'x' }, Order: { account: ({ context }) => ({ connect: { email: context.role } }) } },
  hooks: { Account: { beforeUpdate: ({ data, row }) => ({ ...data, email: data.email?.trim() ?? row.email }), afterCreate: ({ prisma }) => prisma.note.count() } },
});
export const policies: Policies<PrismaClient, Context> = { Order: { read: ({ role }) => ({ account: { email: role } }) } };
// @ts-expect-error Policies take Prisma's names for models,
PrismaGraphQLModule.forRoot({ prisma: client, policies: { Client: { read: true } } });
// @ts-expect-error and for fields,
PrismaGraphQLModule.forRoot({ prisma: client, policies: { Account: { read: () => ({ emailAddress: 'x' }) } } });
// @ts-expect-error with the right types, on an extended client too.
PrismaGraphQLModule.forRoot({ prisma: () => client.$extends({}), policies: { Account: { read: () => ({ score: 'x' }) } } });
// @ts-expect-error There is no such column.
PrismaGraphQLModule.forRoot({ prisma: client, hooks: { Account: { afterCreate: ({ row }) => row.nope } } });
// @ts-expect-error There is no such option.
PrismaGraphQLModule.forRoot({ prisma: client, maxPage: 1 });
`;

const MISSPELLED = [
  'guards: { Account: [], Acount: [] }',
  'guards: { write: [], wirte: [] }',
  'guards: { Account: { anyDelete: [], ordres: [] } }',
  'policies: { Account: { read: true }, Acount: { read: true } }',
  'policies: { Account: { read: true, updte: true } }',
  "policies: { Account: { read: () => ({ score: 1, emial: 'x' }) } }",
  'policies: { Account: { read: async (context) => !context || { OR: [{ orders: { some: { amount: 1, amuont: 1 } } }] } } }',
  'hooks: { Account: {}, Acount: {} }',
  "hooks: { '*': { afterCreate() {}, beforeCraete() {} } }",
  "hooks: { Account: { beforeCreate: ({ data }) => ({ ...data, emial: 'x' }) } }",
  "computedInputs: { Account: { email: () => 'x', emial: () => 'x' } }",
  "computedInputs: { '*': { emial: () => 'x' } }",
  "computedInputs: { Account: { email: { create: () => 'x', updte: () => 'x' } } }",
];
const SPELLINGS = {
  Acount: 'Order',
  wirte: 'read',
  ordres: 'orders',
  updte: 'update',
  beforeCraete: 'beforeCreate',
  'amount: 1, amuont': 'amount',
  "email: () => 'x', emial": 'email',
  emial: 'email',
};
const corrected = (text) =>
  Object.entries(SPELLINGS).reduce((all, [wrong, right]) => all.replace(wrong, right), text);
const OPTIONS = MISSPELLED.flatMap((options) =>
  [
    (given) => `PrismaGraphQLModule.forRoot({ prisma: client, ${given} });`,
    (given) =>
      `PrismaGraphQLModule.forRootAsync({ useFactory: (prisma: PrismaClient) => ({ prisma, ${given} }) });`,
    (given) =>
      `PrismaGraphQLModule.forRootAsync({ useFactory: async (prisma: PrismaClient) => ({ prisma, ${given} }) });`,
  ].map((form) => `${form(corrected(options))}\n// @ts-expect-error\n${form(options)}`),
).join('\n');

const SERVICE = `
import type { PrismaApi, PrismaApiClient } from 'prisma-nestjs';
import type { PrismaClient } from './client/client.js';
import { toPrismaArgs } from './nestjs/index.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare const client: PrismaClient;
declare const api: PrismaApi<PrismaClient>;
const extended = client.$extends({ result: { account: { loud: { needs: { email: true }, compute: ({ email }) => email } } } });
declare const extendedApi: PrismaApi<typeof extended>;

const ours = await api.for({}).account.findMany({ select: { email: true, orders: { include: { account: true } }, _count: true } });
const theirs = await client.account.findMany({ select: { email: true, orders: { include: { account: true } }, _count: true } });
export const isSame: Same<typeof ours, typeof theirs> = true;
export const listed = api.for({}, { guards: false }).account.findMany(toPrismaArgs('Account', 'findMany', {}));
export const loud: string = (await extendedApi.system().account.findFirstOrThrow()).loud;
export const count: number = await api.system().$transaction((tx: PrismaApiClient<PrismaClient>) => tx.order.count());
// @ts-expect-error It was not selected.
void ours[0]?.score;
// @ts-expect-error There is no such column,
void api.system().account.findMany({ where: { emailAddress: 'x' } });
// @ts-expect-error and no raw query.
void api.system().$queryRaw;
`;

test('the TypeScript for awkward names passes the strictest tsc', async () => {
  const project = join(folder, 'awkward');
  const models = readFileSync(join(ROOT, 'test/schemas/awkward.prisma'), 'utf8');
  writeFiles(project, {
    'schema.prisma': schemaFor(models, { clientOptions: 'previewFeatures = ["views"]' }),
  });
  await prismaGenerate(join(project, 'schema.prisma'));
  expect(await typeCheck(project)).toBe('');
});

test.each([
  ['TypeScript', 'emitTranspiled = false'],
  ['declarations', 'emitTranspiled = true'],
])('the emitted %s and their use pass the strictest tsc, with no cast', async (name, options) => {
  const project = join(folder, name);
  const models = readFileSync(join(ROOT, 'test/schemas/values.prisma'), 'utf8');
  writeFiles(project, {
    'schema.prisma': schemaFor(models, { provider: 'postgresql', options }),
    'usage.ts': USAGE + OPTIONS,
    'service.ts': SERVICE,
  });
  await prismaGenerate(join(project, 'schema.prisma'));
  expect(await typeCheck(project)).toBe('');
});

const FEATURES = `
import { PrismaGraphQLModule, type FieldPolicies, type PrismaApi } from 'prisma-nestjs';
import type { PrismaClient } from './client/client.js';
import { resolvers, type Author } from './nestjs/index.js';

declare const prisma: PrismaClient;
const { article } = ({} as PrismaApi<PrismaClient>).system();
export const row: Author = await prisma.author.findFirstOrThrow();
export const fieldPolicies: FieldPolicies<PrismaClient, { id: number }> = { Author: { email: { read: ({ id }) => ({ id }) } } };
PrismaGraphQLModule.forRoot({ prisma, resolvers, filters: { Article: { popular: (value: boolean) => !value || { views: { gt: 9 } } } } });
// @ts-expect-error A rule's filter has the model's fields,
PrismaGraphQLModule.forRoot({ prisma, fieldPolicies: { Author: { email: { read: () => ({ views: 1 }) } } } });
// @ts-expect-error and so has a meaning.
PrismaGraphQLModule.forRoot({ prisma, filters: { Article: { popular: () => ({ veiws: 1 }) } } });
export const titles: { title: string }[] = await article.findMany({ deleted: 'only', select: { title: true } });
const { version, remarks } = await article.restore({ where: { id: 1 }, include: { remarks: true } });
// @ts-expect-error It was not selected.
void (await article.update({ where: { id: remarks.length }, ifVersion: version, data: {}, select: { id: true } })).title;
`;

test('so do the schema features', async () => {
  const project = join(folder, 'features');
  const models = ['blog', 'shop']
    .map((name) => readFileSync(join(ROOT, `test/schemas/${name}.prisma`), 'utf8'))
    .join('\n');
  const options = [...models.matchAll(/^\/\/ option: (.*)$/gm)]
    .map(([, line]) => line)
    .filter((line, index) => index === 0 || !line.startsWith('extras'));
  writeFiles(project, {
    'schema.prisma': schemaFor(models, { provider: 'postgresql', options: options.join('\n') }),
    'usage.ts': FEATURES,
  });
  await prismaGenerate(join(project, 'schema.prisma'));
  expect(await typeCheck(project)).toBe('');
});
