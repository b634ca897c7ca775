/** @optimized */
// The same random requests, over REST to one database and over GraphQL to another.
import { expect, test } from '@jest/globals';
import { GqlExecutionContext } from '@nestjs/graphql';
import fc from 'fast-check';
import { controllers, fixture, resolvers } from '#fixtures/gallery';
import { useApp } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { isCurator, load, me, self } from '../support/gallery.js';
import { REQUESTS } from './support/random-request.js';

const SEED = Number(process.env.TEST_SEED ?? 1621);
const RUNS = 400 * Number(process.env.TEST_RUNS ?? 1);

const own = (context) => isCurator(context) || { artistId: me(context) };
const refusing = (refuses) => ({
  canActivate(execution) {
    const gql = GqlExecutionContext.create(execution);
    return !refuses(gql.getArgs(), gql.getContext());
  },
});
const RULES = {
  policies: {
    Artist: { read: true, create: true, update: self, delete: isCurator },
    Work: {
      read: (context) => isCurator(context) || { OR: [{ isShown: true }, own(context)] },
      create: own,
      update: own,
      delete: own,
    },
    Vote: { read: true, create: own, update: own, delete: own },
  },
  fieldPolicies: { Artist: { phone: { read: self } }, Work: { price: { update: isCurator } } },
  guards: {
    Label: { read: refusing((_, context) => me(context) === 102) },
    Work: { anyUpdate: refusing(({ data }) => data?.title?.set === 'Noon') },
  },
};

function side(door) {
  const db = useDatabase(fixture);
  const happened = [];
  const note =
    (name) =>
    ({ model, row, action }) =>
      void happened.push([name, model, row?.id, action]);
  const names = ['before', 'after', 'afterCreate', 'beforeUpdate', 'afterUpdate', 'afterDelete'];
  const app = useApp(() => ({
    module: {
      prisma: db.prisma,
      uploadSecret: 'a',
      ...RULES,
      hooks: { '*': Object.fromEntries(names.map((name) => [name, note(name)])) },
      ...door,
    },
    ...(door.controllers && { graphql: [] }),
  }));
  return { db, app, happened };
}
const [graphql, rest] = [side({ resolvers }), side({ controllers })];

const timeless = (value) =>
  JSON.parse(
    JSON.stringify(value ?? null, (key, item) =>
      key === 'deletedAt' ? item !== null : typeof item === 'bigint' ? `${item}n` : item,
    ),
  );

async function dump({ prisma }) {
  const byId = { orderBy: { id: 'asc' } };
  return timeless([
    await prisma.artist.findMany(byId),
    await prisma.work.findMany({ ...byId, include: { labels: byId } }),
    await prisma.label.findMany(byId),
    await prisma.vote.findMany({ orderBy: [{ artistId: 'asc' }, { workId: 'asc' }] }),
  ]);
}

/** A value of the wrong type is refused by the server's own validation, under a code of its own. */
const codeOf = ({ extensions }) =>
  /^(GRAPHQL_|undefined)/.test(String(extensions?.code)) ? 'BAD_USER_INPUT' : extensions.code;

test('a request gives the same rows, refusals, hooks and tables over REST as over GraphQL', async () => {
  const endings = [];
  for (const [index, request] of fc.sample(REQUESTS, { seed: SEED, numRuns: RUNS }).entries()) {
    if (index % 20 === 0) for (const { db } of [graphql, rest]) await load(db.prisma);
    const { user, route, body, headers, query, variables, isWrite } = request;
    const { data, errors } = await graphql.app.with({ user }).send(query, variables);
    const answer = await rest.app.rest.with({ user }).send(route, body, headers);
    const about = { route, body, user };

    const expected = errors ? errors.map(codeOf) : data.result === null ? ['NOT_FOUND'] : undefined;
    // GraphQL reports a relation that it cannot read after the write. REST leaves that out.
    const isAfterWrite =
      isWrite && !route.startsWith('DELETE') && errors?.every(({ path }) => path?.length > 1);
    if (isAfterWrite) expect({ ...about, ok: answer.status < 300 }).toEqual({ ...about, ok: true });
    else if (expected)
      expect({ ...about, expected }).toEqual({
        ...about,
        expected: expect.arrayContaining([answer.body.code]),
      });
    else {
      const total = answer.headers.get('x-total-count') ?? undefined;
      expect({ ...about, rows: timeless(answer.body), total }).toEqual({
        ...about,
        rows: timeless(data.result),
        total: data.total?.toString(),
      });
    }

    const [ours, theirs] = [rest, graphql].map(({ happened }) =>
      happened.splice(0).map(String).sort(),
    );
    if (isWrite || !expected)
      expect({ ...about, hooks: ours }).toEqual({ ...about, hooks: theirs });
    if (isWrite)
      expect({ ...about, tables: await dump(rest.db) }).toEqual({
        ...about,
        tables: await dump(graphql.db),
      });
    endings.push(`${isWrite ? 'write' : 'read'} ${answer.body.code ?? 'answered'}`);
  }

  const count = (ending) => endings.filter((item) => item === ending).length;
  expect(Math.min(count('read answered'), count('write answered'))).toBeGreaterThan(RUNS / 10);
  for (const code of ['FORBIDDEN', 'NOT_FOUND', 'BAD_USER_INPUT'])
    expect([code, count(`read ${code}`) * count(`write ${code}`) > 0]).toEqual([code, true]);
  expect(endings).toContain('write CONFLICT');
  expect(endings.join()).not.toContain('INTERNAL_SERVER_ERROR');
});
