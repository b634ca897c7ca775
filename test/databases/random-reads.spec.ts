/** @optimized */
// The compiler, the fallback and a plain oracle give the same answer to random reads of random schemas.
// Every second world has soft deletes, derived fields, field rules and an operator of the app's.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { parse, subscribe } from 'graphql';
import { PubSub } from 'graphql-subscriptions';
import { PrismaApi, statementName } from 'prisma-nestjs';
import { startApp } from '../support/app.js';
import { openDatabase } from '../support/database.js';
import { generateFixture } from '../support/fixture.js';
import { startPgBouncer } from '../support/pgbouncer.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { draws } from '../support/random-operation.js';
import { walk } from '../support/walk-connection.js';
import { fieldOf, Oracle } from './support/oracle.js';
import { randomReads } from './support/random-read.js';
import {
  delegateOf,
  fillWorld,
  printModels,
  printTables,
  randomWorld,
} from './support/random-world.js';

import { addFeatures, annotationsOf, maskable, operators } from './support/random-features.js';

const SEED = Number(process.env.TEST_SEED ?? 20_401);
const RUNS = Number(process.env.TEST_RUNS ?? 120);
const WORLDS = ['postgresql', 'postgresql through PgBouncer', 'sqlite', 'sqlite', 'mysql', 'mysql'];

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const text = (value) =>
  JSON.stringify(value, function (name, item) {
    const given = this[name];
    if (typeof given === 'bigint') return `${given}n`;
    if (ArrayBuffer.isView(given)) return `bytes ${[...given]}`;
    if (given?.constructor?.name?.endsWith('Null')) return String(given);
    return given?.toFixed && typeof given === 'object' ? `decimal ${item}` : item;
  });
const outcome = (promise) =>
  promise.then(
    (value) => JSON.parse(text(value)),
    (error) => error.extensions?.code ?? Promise.reject(error),
  );

function same(label, actual, expected) {
  try {
    expect(actual).toEqual(expected);
  } catch (error) {
    throw new Error(`${label}\n${error.message}`, { cause: error });
  }
}

/** Calls `visit` with the arguments of each list in a read. */
function someList(model, args, visit) {
  const inner = Object.entries(args.select ?? {}).map(([name, own]) => [
    fieldOf(model, name)?.target,
    own,
  ]);
  return (
    visit(model, args) || inner.some(([target, own]) => target && someList(target, own, visit))
  );
}

describe.each(WORLDS.map((name, index) => [name, index]))(
  `%s, world %i of seed ${SEED}`,
  (name, index) => {
    const provider = name.split(' ')[0];
    const world = randomWorld(provider, 'ABCDEF'[index], draws(SEED, WORLDS.length)[index]);
    if (index % 2 === 1) addFeatures(world, draws(SEED + 1, WORLDS.length)[index]);
    const pubSub = new PubSub();
    let split = 0;
    let db, oracle, bouncer, Prisma, compiled, fallback;

    beforeAll(async () => {
      const own = join(folder, `${index}`);
      await generateFixture(own, printModels(world, annotationsOf), {
        provider,
        tables: printTables(world),
        options:
          'extras = ["connections", "subscriptions", "relationAggregates"]\noperators = ["notEq"]',
        datasourceOptions: {
          postgresql: 'schemas = ["public", "other"]',
          mysql: index % 2 ? 'relationMode = "prisma"' : '',
        }[provider],
      });
      const generated = await import(join(own, 'fixture.ts'));
      ({ Prisma } = generated);
      db = await openDatabase(generated.fixture);
      await fillWorld(world, db.prisma);
      oracle = await new Oracle(world, db.prisma).load();
      bouncer = name.includes('PgBouncer') ? await startPgBouncer(db.server.url) : undefined;
      const prisma =
        provider === 'postgresql'
          ? db.connect({
              adapter: db.server.adapter(bouncer?.url, { statementNameGenerator: statementName }),
            })
          : db.prisma;
      const policies = Object.fromEntries(
        world.models.map((model) => [
          model.name,
          { read: () => oracle.policies[model.name] ?? true },
        ]),
      );
      const fieldPolicies = Object.fromEntries(
        (world.hasFeatures ? world.models : []).map((model) => [
          model.name,
          Object.fromEntries(
            maskable(model).map(({ name: own }) => [
              own,
              { read: () => oracle.fieldRules[`${model.name}.${own}`] ?? true },
            ]),
          ),
        ]),
      );
      const serve = async (own) => {
        const app = await startApp({
          module: {
            prisma,
            resolvers: generated.resolvers,
            policies,
            fieldPolicies,
            operators,
            pubSub,
            ...own,
          },
        });
        return { ...app, of: (model) => delegateOf(app.nest.get(PrismaApi).for({}), model) };
      };
      // With derived fields, only a client that is not known at the start gets as far as the fallback.
      compiled = await serve({ reads: 'auto' });
      fallback = await serve(
        world.hasFeatures
          ? { reads: 'auto', prisma: () => prisma.$extends({}) }
          : { reads: 'prisma' },
      );
    });
    afterAll(async () => {
      await Promise.all([compiled?.close(), fallback?.close()]);
      await db?.close();
      await bouncer?.stop();
    });

    function* cases(salt, count) {
      for (const random of draws(SEED + 10 * index + salt, count)) {
        const draw = randomReads(world, random, Prisma);
        oracle.policies = draw.policies(world.models);
        oracle.fieldRules = draw.fieldRules(world.models);
        yield [draw.pick(world.models), draw];
      }
    }

    const rules = () => text([oracle.policies, oracle.fieldRules]);
    const isMasked = (model, field) => `${model.name}.${field}` in oracle.fieldRules;
    const ordersByProtected = (model, { orderBy = [] }) =>
      orderBy.flatMap(Object.entries).some(([field, inner]) => {
        const { target, source } = fieldOf(model, field) ?? {};
        if (!target) return source ?? isMasked(model, field);
        return (
          target.softDelete ??
          (target.name in oracle.policies || ordersByProtected(target, { orderBy: [inner] }))
        );
      });
    // Prisma tells distinct values apart in memory: by their spelling, and to the millisecond.
    const isBeyondPrisma = (model, args) =>
      /"dc\d/.test(text(args)) ||
      ordersByProtected(model, args) ||
      args.distinct?.some(
        (field) =>
          isMasked(model, field) ||
          fieldOf(model, field).isLoose ||
          fieldOf(model, field).isPrecise,
      );

    /** Also makes sure that the compiler has not handed the read to Prisma. */
    async function compiledOutcome(read, label) {
      let answer;
      const own = await db.statementsOf(async () => (answer = await outcome(read(compiled))));
      same(
        label,
        own.filter((sql) => !/ t\d+\b.*\) [tf]\d*\b|AS c0/.test(sql)),
        [],
      );
      // Deep filters under deep lists pass SQLite's parser, and then the read is split.
      if (provider === 'sqlite' && own.length > 1) expect(++split).toBeLessThan(RUNS / 30);
      else if (provider !== 'mysql' && !bouncer) same(label, own.length, 1);
      return answer;
    }

    test('rows, with their relations, counts and pages', async () => {
      let filled = 0;
      for (const [model, draw] of cases(0, RUNS)) {
        const args = { take: 5, ...draw.page(model), select: draw.select(model, 3) };
        const label = `${model.name} ${text(args)} under ${rules()}`;
        const read = (app) => app.of(model).findMany(args);
        const expected = await outcome(oracle.read(model, args));
        same(label, await compiledOutcome(read, label), expected);
        if (!someList(model, args, isBeyondPrisma))
          same(`fallback ${label}`, await outcome(read(fallback)), expected);
        if (Array.isArray(expected) && expected.length > 0) filled++;
      }
      expect(filled).toBeGreaterThan(RUNS / 3);
    });

    test('an event reaches a subscriber exactly if a query gives its row', async () => {
      const wire = (value) => {
        if (Array.isArray(value)) return value.map(wire);
        if (ArrayBuffer.isView(value)) return Buffer.from(value).toString('base64');
        return typeof value === 'bigint' ? String(value) : value;
      };
      let sent = 0;
      for (const [model] of cases(3, RUNS / 2)) {
        const keys = model.key.map(({ name }) => name);
        const rule = oracle.policies[model.name] ?? {};
        const field = `${model.name[0].toLowerCase()}${model.name.slice(1)}Updated`;
        const document = parse(`subscription { ${field} { ${keys} } }`);
        const events = await subscribe({ schema: compiled.schema, document, contextValue: {} });
        const rows = await delegateOf(db.prisma, model).findMany({
          orderBy: keys.map((key) => ({ [key]: 'asc' })),
        });
        const message = rows.map((row) =>
          Object.fromEntries(Object.entries(row).map(([key, value]) => [key, wire(value)])),
        );
        const visible = (await oracle.page(model, {})).map(({ values }) =>
          keys.map((key) => wire(values[key])),
        );
        // The second time round marks the end of the first.
        const twice = JSON.parse(JSON.stringify([...message, ...message]));
        await pubSub.publish(`prisma-nestjs:${model.name}:updated`, { rows: twice });
        const heard = [];
        while (heard.length < 2 * visible.length) {
          const next = await Promise.race([events.next(), sleep(10_000, {}, { ref: false })]);
          if (!next.value) break;
          heard.push(Object.values(next.value.data[field]));
        }
        await events.return();
        const expected = JSON.parse(JSON.stringify([...visible, ...visible]));
        same(`${model.name} under ${text(rule)}`, JSON.parse(JSON.stringify(heard)), expected);
        if (visible.length > 0 && visible.length < rows.length) sent++;
      }
      expect(sent).toBeGreaterThan(RUNS / 30);
    });

    test('counts, aggregates and groups', async () => {
      for (const [model, draw] of cases(1, RUNS / 2)) {
        const { cursor, distinct, ...range } = draw.page(model);
        const [figures, groups] = [{ ...range, ...draw.figures(model) }, draw.groups(model)];
        const label = `${model.name} ${text([figures, groups])} under ${rules()}`;
        const count = await compiledOutcome((app) => app.of(model).count(range), label);
        same(label, count, (await oracle.page(model, range)).length);
        for (const [method, args] of [
          ['aggregate', figures],
          ['groupBy', groups],
        ]) {
          // Prisma's adapter takes the type of a group's figure from the first row, and may cut off the decimals.
          const isCut =
            method === 'groupBy' &&
            provider === 'sqlite' &&
            model.columns.some(
              (column) => column.type === 'Decimal' && text(args).includes(`"${column.name}":true`),
            );
          if (!args || isCut || isBeyondPrisma(model, args)) continue;
          const { where: _, ...inspected } = args;
          if (
            model.columns.some(
              ({ name: own }) => isMasked(model, own) && text(inspected).includes(`"${own}"`),
            )
          ) {
            same(label, await outcome(fallback.of(model)[method](args)), 'FORBIDDEN');
            continue;
          }
          const read = (app) => app.of(model)[method](args);
          same(label, await compiledOutcome(read, label), await outcome(read(fallback)));
        }
      }
    });

    test('a column is counted and grouped as the caller sees it, at the root and under a relation', async () => {
      const listOf = (model) =>
        Object.values(compiled.schema.getQueryType().getFields()).find(
          ({ type }) => String(type) === `[${model.name}!]!`,
        ).name;
      const countOf = async (model, rows, { name: own }) =>
        (await Promise.all(rows.map((row) => oracle.value(model, row, own)))).filter(
          (value) => value !== null,
        ).length;
      const columnOf = (model, draw) =>
        draw.pick(
          [model.key[0], ...maskable(model), ...(model.derived ?? [])].filter(
            ({ type }) => type !== 'Json',
          ),
        );

      for (const [model, draw] of cases(4, RUNS / 4)) {
        const [column, rows] = [columnOf(model, draw), await oracle.page(model, {})];
        const label = `${model.name}.${column.name} under ${rules()}`;
        const args = { by: [column.name], _count: { [column.name]: true } };
        const groups = await compiledOutcome((app) => app.of(model).groupBy(args), label);
        same(
          label,
          groups.reduce((sum, { _count }) => sum + _count[column.name], 0),
          await countOf(model, rows, column),
        );
        same(label, groups.length, (await oracle.page(model, { distinct: [column.name] })).length);

        const relation = draw.pick([undefined, ...model.relations.filter(({ list }) => list)]);
        if (!relation) continue;
        const counted = columnOf(relation.target, draw);
        const expected = [];
        for (const row of rows) {
          const related = await oracle.related(relation, row);
          expected.push({
            it: {
              _count: { _all: related.length, n: await countOf(relation.target, related, counted) },
            },
          });
        }
        const query = `{ rows: ${listOf(model)}(take: 100) { it: ${relation.name}Aggregate { _count { _all n: ${counted.name} } } } }`;
        const isCompiledOnly = counted.source ?? isMasked(relation.target, counted.name);
        for (const app of isCompiledOnly ? [compiled] : [compiled, fallback])
          same(`${query} under ${rules()}`, (await app.data(query)).rows, expected);
      }
    });

    test('connections, walked both ways', async () => {
      const spell = (item) => {
        const [[field, value]] = Object.entries(item);
        if (value.sort) return `{ ${field}: ${value.sort}, _nulls: ${value.nulls} }`;
        return `{ ${field}: ${typeof value === 'string' ? value : spell(value)} }`;
      };
      for (const [model, draw] of cases(2, RUNS / 4)) {
        const orderBy = [draw.orderItem(model, true), draw.orderItem(model, true)];
        const keys = model.key.map((column) => column.name);
        const rows = await oracle.page(model, { orderBy });
        const expected = JSON.parse(
          JSON.stringify(
            rows.map(({ values }) => Object.fromEntries(keys.map((key) => [key, values[key]]))),
            (_, item) => (typeof item === 'bigint' ? String(item) : item),
          ),
        );
        const field = Object.values(compiled.schema.getQueryType().getFields()).find(
          ({ type }) => String(type) === `${model.name}Connection!`,
        ).name;
        const [args, size, backwards] = [
          `orderBy: [${orderBy.map(spell)}]`,
          1 + draw.int(rows.length > 20 ? 12 : 2),
          draw.oneIn(2),
        ];
        for (const app of ordersByProtected(model, { orderBy })
          ? [compiled]
          : [compiled, fallback]) {
          const label = `${app === compiled ? 'compiled' : 'fallback'} ${field}(${args}) by ${size} under ${rules()}`;
          same(label, await walk(app, field, args, keys.join(' '), size, backwards), expected);
        }
      }
    });
  },
);
