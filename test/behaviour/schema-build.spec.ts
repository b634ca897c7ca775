// The runtime spares Nest some of its work on input types. The outcome must be Nest's own.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, jest, test } from '@jest/globals';
import { makeExecutableSchema } from '@graphql-tools/schema';
import {
  Args,
  Field,
  InputType,
  Int,
  ObjectType,
  OmitType,
  PartialType,
  PickType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { buildSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { fixture, PlantCreateWithoutPlotInput, PlantWhereInput, resolvers } from '#fixtures/garden';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { seedGarden } from '../support/garden.js';

const db = useDatabase(fixture, seedGarden);
const start = useApps();
afterEach(() => void jest.restoreAllMocks());

@InputType()
class Span {
  @Field(() => Int, { defaultValue: 3 })
  days;
}

@InputType()
class Survey {
  @Field(() => Span)
  span;

  @Field(() => PlantWhereInput, { nullable: true })
  plants;
}

@Resolver()
class Surveys {
  @Query(() => String)
  survey(@Args('of', { type: () => Survey, defaultValue: { span: { days: 7 } } }) of) {
    return JSON.stringify(of);
  }
}

const serve = (graphql = {}, providers = [Surveys]) =>
  start({
    module: { prisma: db.prisma, resolvers },
    graphql: { buildSchemaOptions: {}, ...graphql },
    providers,
  });
const sorted = (schema) => printSchema(lexicographicSortSchema(schema));

test('the schema that is served, transformed and written is the whole one', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'schema-build-'));
  try {
    const file = join(folder, 'schema.graphql');
    let seen;
    const transformSchema = (schema) => ((seen = sorted(schema)), schema);
    const app = await serve({ autoSchemaFile: file, transformSchema });
    const written = sorted(buildSchema(readFileSync(file, 'utf8')));
    expect(written).toContain('input PlantCreateInput {');
    expect(sorted(app.schema)).toBe(written);
    expect(seen).toBe(written);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('inputs keep their fields and their defaults', async () => {
  const app = await serve();
  const { usual, given } = await app.data(
    '{ usual: survey given: survey(of: { span: {}, plants: { id: { equals: 1 } } }) }',
  );
  expect(JSON.parse(usual)).toEqual({ span: { days: 7 } });
  expect(JSON.parse(given)).toEqual({ span: { days: 3 }, plants: { id: { equals: 1 } } });
});

test("Nest's mapped types copy the fields of generated inputs", async () => {
  @InputType()
  class Choice extends PickType(PlantWhereInput, ['OR', 'id']) {}
  @InputType()
  class Draft extends PartialType(OmitType(PlantCreateWithoutPlotInput, ['id'])) {}
  @Resolver()
  class Drafts {
    @Query(() => Int)
    drafts(
      @Args('where', { type: () => Choice }) _where,
      @Args('like', { type: () => Draft }) _like,
    ) {}
  }
  const { schema } = await serve({}, [Drafts]);
  const fields = (type) =>
    Object.values(schema.getType(type).getFields()).map(({ name, type }) => `${name}: ${type}`);
  expect(fields('Choice')).toEqual(['OR: [PlantWhereInput!]', 'id: IntFilter']);
  expect(fields('Draft')).toContain('name: String');
  expect(fields('Draft').join()).not.toMatch(/\b(id|plot):/);
});

test("a schema of the app's is still merged in", async () => {
  const schema = makeExecutableSchema({
    typeDefs: 'input Span { days: Int } type Query { hours(span: Span!): Int }',
    resolvers: { Query: { hours: (_, { span }) => span.days * 24 } },
  });
  const app = await serve({ schema }, []);
  expect(await app.data('{ hours(span: { days: 2 }) plot(where: { id: 1 }) { id } }')).toEqual({
    hours: 48,
    plot: { id: 1 },
  });
});

test('an invalid schema fails the start, and names the type', async () => {
  @ObjectType()
  class Blank {}
  @Resolver()
  class Blanks {
    @Query(() => Blank)
    blank() {}
  }
  const printed = jest.spyOn(console, 'error').mockImplementation(() => {});
  await expect(serve({}, [Blanks])).rejects.toThrow('Schema generation error');
  expect(printed.mock.calls[0][0][0].message).toBe('Type Blank must define one or more fields.');
});
