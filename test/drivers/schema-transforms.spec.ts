import { stitchSchemas } from '@graphql-tools/stitch';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { RenameRootFields, RenameTypes, wrapSchema } from '@graphql-tools/wrap';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { UseGuards } from '@nestjs/common';
import { Info, Int, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { buildSchema } from 'graphql';
import { DeleteTagResolver, fixture, PlotRelationsResolver, resolvers } from '#fixtures/garden';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';

const db = useDatabase(fixture);

const unlessAdmin = {
  canActivate: (execution) => execution.getArgByIndex(2).req.headers.role === 'admin',
};

class GuardedRelations extends PlotRelationsResolver {
  @UseGuards(unlessAdmin)
  sheds() {
    return [];
  }

  @UseGuards(unlessAdmin)
  @ResolveField(() => Int)
  secret() {
    return 42;
  }
}

/** Its body never reaches the engine. */
class OwnDelete extends DeleteTagResolver {
  deleteTag({ prisma }, { where }) {
    return prisma.tag.delete({ where });
  }
}

@Resolver()
class Probe {
  // The one visible difference: graphql-jit leaves the type's name out of a path.
  @Query(() => Boolean)
  compiled(@Info() info) {
    return info.path.typename === undefined;
  }
}

const renamedField = (field, name) => [`x_${name}`, field];
const other = () => buildSchema('type Query { other: Int }');

/** Each with what it puts before the names of root fields, and of all others. */
const TRANSFORMS = {
  untouched: [undefined],
  copied: [(schema) => mapSchema(schema, { [MapperKind.OBJECT_FIELD]: (field) => ({ ...field }) })],
  'with renamed root fields': [
    (schema) => mapSchema(schema, { [MapperKind.ROOT_FIELD]: renamedField }),
    'x_',
  ],
  'with every field renamed': [
    (schema) => mapSchema(schema, { [MapperKind.OBJECT_FIELD]: renamedField }),
    'x_',
    'x_',
  ],
  'wrapped and renamed': [
    (schema) =>
      wrapSchema({
        schema,
        transforms: [
          new RenameRootFields((_, name) => `x_${name}`),
          new RenameTypes((name) => `X${name}`),
        ],
      }),
    'x_',
  ],
  stitched: [(schema) => stitchSchemas({ subschemas: [{ schema }, { schema: other() }] })],
};

const PLACES = [
  ['apollo', 'transformSchema'],
  ['yoga', 'transformSchema'],
  ['mercurius', 'transformSchema'],
  ['mercurius', 'schemaTransforms'],
];
const CASES = PLACES.flatMap(([driver, option]) =>
  [false, true].flatMap((jit) =>
    Object.keys(TRANSFORMS).map((name) => [driver, option, name, jit]),
  ),
);

describe.each(CASES)('%s, %s, %s, jit: %s', (driver, option, name, jit) => {
  const [transform, root = '', inner = ''] = TRANSFORMS[name];
  beforeAll(() => seedGarden(db.prisma));
  const app = useApp(() => ({
    driver,
    graphql: { [option]: transform },
    providers: [GuardedRelations, OwnDelete, Probe],
    module: {
      prisma: db.prisma,
      resolvers,
      jit,
      maxComplexity: 500,
      maxTake: 30,
      guards: {
        Plant: { read: unlessAdmin, delete: unlessAdmin, deleteMany: unlessAdmin },
        Tag: { anyDelete: unlessAdmin },
      },
    },
  }));
  const spelled = (query) => query.replaceAll('$', root).replaceAll('~', inner);
  /** Twice, since Mercurius compiles a document on its second use. */
  const codes = async (query) => [
    (await app.error(spelled(query))).code,
    (await app.error(spelled(query))).code,
  ];

  test('a guard that denies holds, and one that allows lets the same through', async () => {
    const guarded = [
      '{ $plants { ~id } }',
      '{ $plots { ~plants { ~id } } }',
      '{ $plots { ~_count { ~plants } } }',
      '{ $plots(where: { plants: { some: {} } }) { ~id } }',
      '{ $plots { ~sheds { ~id } } }',
      '{ $plots { ~secret } }',
      'mutation { $deletePlant(where: { id: 1 }) { ~id } }',
      'mutation { $updatePlot(where: { id: 1 }, data: { plants: { delete: { id: 2 } } }) { ~id } }',
      'mutation { $deleteTag(where: { id: 2 }) { ~id } }',
    ];
    for (const query of guarded)
      expect([query, ...(await codes(query))]).toEqual([query, 'FORBIDDEN', 'FORBIDDEN']);
    expect([await db.prisma.plant.count(), await db.prisma.tag.count()]).toEqual([5, 2]);

    for (const query of guarded) await app.with({ role: 'admin' }).data(spelled(query));
    expect([await db.prisma.plant.count(), await db.prisma.tag.count()]).toEqual([3, 1]);
  });

  test('the limits hold, and columns have their values', async () => {
    expect(await codes('{ $plots(take: 30) { ~sheds(take: 30) { ~id } } }')).toEqual([
      'QUERY_TOO_COMPLEX',
      'QUERY_TOO_COMPLEX',
    ]);
    expect(await codes('{ $plots(take: 31) { ~id } }')).toEqual([
      'BAD_USER_INPUT',
      'BAD_USER_INPUT',
    ]);
    expect(await app.data(spelled('{ plots: $plots(take: 1) { label: ~label } }'))).toEqual({
      plots: [{ label: 'north' }],
    });
  });

  if (name === 'untouched') {
    test('operations are compiled only when asked', async () => {
      for (let run = 0; run < 2; run++) await app.data('{ compiled }');
      expect(await app.data('{ compiled }')).toEqual({ compiled: jit });
    });
  }
});
