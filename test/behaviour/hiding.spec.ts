import { expect, test } from '@jest/globals';
import { getNamedType, isEnumType, isInputObjectType, isObjectType, printSchema } from 'graphql';
import { CreateEntryResolver, FindManyEntryResolver, fixture, resolvers } from '#fixtures/journal';
import { useApp, useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { computedInputs, seedJournal } from '../support/journal.js';

const db = useDatabase(fixture, seedJournal);
const app = useApp(() => ({ module: { prisma: db.prisma, resolvers, computedInputs } }));
const start = useApps();

/** Every `Type.member` of the schema with this word in its name. */
function mentions(word) {
  return Object.values(app.schema.getTypeMap()).flatMap((type) => {
    const members = isEnumType(type)
      ? type.getValues()
      : isObjectType(type) || isInputObjectType(type)
        ? Object.values(type.getFields())
        : [];
    const names = members.flatMap(({ name, args = [] }) => [name, ...args.map((arg) => arg.name)]);
    return names.filter((name) => name.includes(word)).map((name) => `${type.name}.${name}`);
  });
}

/** The inputs that a client can reach without going through the `data` of a write. */
function readSurfaces() {
  const outputs = Object.values(app.schema.getTypeMap()).filter(isObjectType);
  const isData = ({ name }) => ['data', 'create', 'update'].includes(name);
  const reached = new Set([
    ...outputs,
    ...outputs.flatMap((type) =>
      Object.values(type.getFields()).flatMap(({ args }) =>
        args.filter((arg) => !isData(arg)).map((arg) => getNamedType(arg.type)),
      ),
    ),
  ]);
  for (const type of reached) {
    if (isInputObjectType(type))
      for (const field of Object.values(type.getFields())) reached.add(getNamedType(field.type));
  }
  return [...reached].map(String);
}

test.each(['password', 'recoveryCode'])('the write-only %s is on no read surface', (word) => {
  const surfaces = readSurfaces();
  expect(surfaces).toEqual(
    expect.arrayContaining([
      'MemberWhereUniqueInput',
      'MemberScalarFieldEnum',
      'MemberMaxAggregate',
      'MemberOrderByWithAggregationInput',
    ]),
  );
  expect(mentions(word).filter((place) => surfaces.includes(place.split('.')[0]))).toEqual([]);
  expect(
    mentions(word).filter(
      (place) => !/^Member(Create|Update)(Many(Mutation)?|Without\w+)?Input\./.test(place),
    ),
  ).toEqual([]);
  expect(mentions(word)).toEqual(
    expect.arrayContaining([`MemberCreateInput.${word}`, `MemberUpdateInput.${word}`]),
  );
});

test('a write-only column is written, and is named only by a fault in what was sent for it', async () => {
  const create = (email) =>
    `mutation { createMember(data: { emailAddress: "${email}", password: "long enough", recoveryCode: 7 }) { id } }`;
  const { createMember } = await app.data(create('a@example.org'));
  expect(await db.prisma.member.findUnique({ where: createMember })).toMatchObject({
    password: 'long enough',
    recoveryCode: 7,
  });
  expect(await app.error(create('b@example.org'))).toMatchObject({
    code: 'CONFLICT',
    fields: ['recoveryCode'],
  });
  expect(JSON.stringify(await app.error('{ member(where: {}) { id } }'))).not.toMatch(
    /recoveryCode|password/,
  );
});

test('a hidden field or model appears nowhere', () => {
  expect(printSchema(app.schema)).not.toMatch(/internalNote|folderId|audit/i);
});

test('a hidden foreign key still carries its relation', async () => {
  expect(await app.data('{ entries(take: 1) { folder { _count { entries } } } }')).toEqual({
    entries: [{ folder: { _count: { entries: 2 } } }],
  });
});

test.each([
  ['rank', /(Create|Update)\w*Input/],
  ['createdAt', /(Create|Update)\w*Input/],
  ['site', /(Create|Update)\w*Input/],
  ['author', /(Create|Update)\w*Input/],
  ['motto', /Where|OrderBy/],
])('%s is absent from %s, and present elsewhere', (word, absent) => {
  expect(mentions(word).filter((place) => absent.test(place))).toEqual([]);
  expect(mentions(word).filter((place) => /^(Member|Entry)\./.test(place))).not.toEqual([]);
});

test('@NestJS.nested gives exactly its writes, with no need to register them, and lifts no guard', async () => {
  for (const name of [
    'FolderCreateNestedOneWithoutEntriesInput',
    'FolderUpdateOneWithoutEntriesNestedInput',
  ]) {
    expect(Object.keys(app.schema.getType(name).getFields()).sort()).toEqual(['connect', 'create']);
  }
  const guards = {
    Folder: { create: { canActivate: (context) => context.getArgs()[1].data.name !== 'private' } },
  };
  const own = (
    await start({
      module: {
        prisma: db.prisma,
        resolvers: [CreateEntryResolver, FindManyEntryResolver],
        computedInputs,
        guards,
      },
    })
  ).with({ member: 101 });
  const create = (name) =>
    `mutation { createEntry(data: { title: "new", folder: { create: { name: "${name}" } } }) { title } }`;
  await own.data(create('public'));
  expect((await own.error(create('private'))).code).toBe('FORBIDDEN');
});
