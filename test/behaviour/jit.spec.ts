// Which requests run as compiled code.
import { expect, test } from '@jest/globals';
import { ResolveField, Resolver } from '@nestjs/graphql';
import { fixture, resolvers, Sample } from '#fixtures/values';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';

@Resolver(() => Sample)
class Witness {
  @ResolveField(() => Boolean)
  isCompiled() {
    return !/execution.execute\.m?js/.test(new Error().stack);
  }
}

const db = useDatabase(fixture, (prisma) =>
  prisma.sample.createMany({
    data: [
      { id: 1, text: 'a', price: 1, at: new Date('2030-01-01') },
      { id: 2, text: 'b', price: 2, at: new Date('2031-01-01') },
    ],
  }),
);
const app = useApp(() => ({
  module: { prisma: db.prisma, resolvers, jit: true },
  providers: [Witness],
}));

/** Mercurius compiles a document on its second use. */
async function repeated(query, variables) {
  const answers = [];
  while (answers.length < 3) answers.push(await app.send(query, variables));
  return answers.slice(1);
}

test.each([
  [
    'a filter in a variable',
    '($w: SampleWhereInput)',
    '$w',
    { w: { NOT: { at: { lt: '2030-06-01T00:00:00Z' } } } },
  ],
  ['the default of such a variable', '($w: SampleWhereInput = { id: { gt: 1 } })', '$w', {}],
  ['a date in the document', '', '{ at: { gt: "2030-06-01T00:00:00Z" } }', {}],
  ['a decimal in the document', '', '{ price: { gt: 1.5 } }', {}],
  ['an optional variable that is set', '($t: String)', '{ text: { equals: $t } }', { t: 'b' }],
])('%s is compiled', async (_, definitions, where, variables) => {
  const answer = { data: { samples: [{ id: 2, isCompiled: true }] } };
  expect(
    await repeated(
      `query ${definitions} { samples(where: ${where}) { id isCompiled } }`,
      variables,
    ),
  ).toEqual([answer, answer]);
});

test('the same document is not, where that variable is unset', async () => {
  const query =
    'query ($t: String) { samples(take: 1, where: { text: { equals: $t } }) { id isCompiled } }';
  await repeated(query, { t: 'b' });
  expect((await app.data(query)).samples).toEqual([{ id: 1, isCompiled: false }]);
});

test('a day that does not exist is refused, in the document and in a variable', async () => {
  const at = { gt: '2030-02-30T00:00:00Z' };
  const answers = [
    ...(await repeated(`{ samples(where: { at: { gt: "${at.gt}" } }) { id } }`)),
    ...(await repeated('query ($w: SampleWhereInput) { samples(where: $w) { id } }', {
      w: { at },
    })),
  ];
  expect(answers.map(({ errors }) => errors[0].extensions.code)).toEqual(
    Array(4).fill('BAD_USER_INPUT'),
  );
});

test('introspection finds input types as they are', async () => {
  const answer = { data: { __type: { kind: 'INPUT_OBJECT' } } };
  expect(await repeated('{ __type(name: "SampleWhereInput") { kind } }')).toEqual([answer, answer]);
});
