import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { getNamedType, getNullableType, isListType, validateSchema } from 'graphql';
import { useApps } from '../support/app.js';
import { openDatabase, provider } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import {
  delegateOf,
  keyOfRow,
  printModels,
  randomSchema,
  seedRows,
  VALUES,
} from '../support/random-schema.js';

const folder = scratchFolder();
const start = useApps();
afterAll(() => removeFolder(folder));

const SEED = Number(process.env.TEST_SEED ?? 20_303);
const schemas = fc.sample(randomSchema, {
  seed: SEED,
  // Nest 11 keeps relation fields for the whole process, so there two schemas cannot share a type's name.
  numRuns: process.env.TEST_NEST === '11' ? 1 : Number(process.env.TEST_RUNS ?? 3),
});

/** As JSON. Prisma itself leaves the values of a row with a `constructor` column tagged. */
const untag = (item) =>
  item?.$type === 'DateTime' ? new Date(item.value).toISOString() : item?.$type ? item.value : item;
const wire = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : untag(item))),
  );
const columnsOf = (model) => model.fields.filter(({ type }) => type);
const relationsOf = (model) => model.fields.filter(({ target }) => target);
const byKey = (model, direction, name = 'name') =>
  model.key.map((field) => ({ [field[name]]: direction }));

/** Aliased to Prisma's names, so that the two answers can be compared as they are. */
const aliased = (field) => `${field.name}: ${field.graphqlName}`;
const scalars = (model) => columnsOf(model).map(aliased).join(' ');
function selection(model) {
  const lists = relationsOf(model).filter(({ list }) => list);
  const relations = relationsOf(model).map(
    (field) => `${aliased(field)} { ${scalars(field.target)} }`,
  );
  return `{ ${scalars(model)} ${relations.join(' ')} ${lists.length > 0 ? `_count { ${lists.map(aliased).join(' ')} }` : ''} }`;
}

/** The same, from Prisma alone: one call for each relation of each row. */
async function withRelations(prisma, model, row) {
  const result = { ...row };
  for (const field of relationsOf(model)) {
    const back = field.target.fields.find(
      (other) => other !== field && other.relation === field.relation,
    );
    const key = { AND: model.key.map(({ name }) => ({ [name]: { equals: untag(row[name]) } })) };
    const related = await delegateOf(prisma, field.target).findMany({
      where: { [back.name]: { [back.list ? 'some' : 'is']: key } },
      orderBy: byKey(field.target, 'asc'),
    });
    result[field.name] = field.list ? related : (related[0] ?? null);
    if (field.list) result._count = { ...result._count, [field.name]: related.length };
  }
  return wire(result);
}

test.each(schemas.map((models, index) => [index, models]))(
  `random schema %i of seed ${SEED} starts, and answers as Prisma does`,
  async (index, models) => {
    await generateFixture(join(folder, `${index}`), printModels(models), { provider });
    const { fixture, resolvers } = await import(join(folder, `${index}/fixture.ts`));
    const db = await openDatabase(fixture);
    try {
      await seedRows(db.prisma, models);
      const app = await start({ module: { prisma: db.prisma, resolvers } });
      expect(validateSchema(app.schema)).toEqual([]);

      for (const model of models) {
        const returning = (root) =>
          Object.values(root.getFields()).filter(
            ({ type }) => getNamedType(type).description === `model ${model.index}`,
          );
        const queries = returning(app.schema.getQueryType());
        const call = async (kind, field, args) => {
          const names = field.args.filter(({ name }) => name in args);
          const document = `${kind}(${names.map(({ name, type }) => `$${name}: ${type}`)}) { result: ${field.name}(${names.map(({ name }) => `${name}: $${name}`)}) ${selection(model)} }`;
          return (await app.data(document, wire(args))).result;
        };
        const delegate = delegateOf(db.prisma, model);
        const expected = async (args) =>
          Promise.all(
            (await delegate.findMany(args)).map((row) => withRelations(db.prisma, model, row)),
          );

        const list = queries.find(({ type }) => isListType(getNullableType(type)));
        expect(await call('query', list, { orderBy: byKey(model, 'desc', 'graphqlName') })).toEqual(
          await expected({ orderBy: byKey(model, 'desc') }),
        );

        for (const field of model.fields) {
          const [column] = field.target?.key ?? [field];
          const filter = (name) => {
            const condition = { [column[name]]: { equals: VALUES[column.type](1) } };
            return {
              OR: [
                field.target
                  ? { [field[name]]: { [field.list ? 'some' : 'is']: condition } }
                  : condition,
              ],
            };
          };
          expect(await call('query', list, { where: filter('graphqlName') })).toEqual(
            await expected({ where: filter('name'), orderBy: byKey(model, 'asc') }),
          );
        }

        const where = keyOfRow(model, 3, (field) => field.graphqlName);
        const last = await withRelations(
          db.prisma,
          model,
          await delegate.findUnique({ where: keyOfRow(model, 3) }),
        );
        expect(
          await call(
            'query',
            queries.find(({ args }) => args.length === 1),
            { where },
          ),
        ).toEqual(last);
        const remove = returning(app.schema.getMutationType()).find(({ name }) =>
          name.startsWith('delete'),
        );
        expect(await call('mutation', remove, { where })).toEqual(last);
        expect(await delegate.count()).toBe(3);
      }
    } finally {
      await db.close();
    }
  },
  120_000,
);
