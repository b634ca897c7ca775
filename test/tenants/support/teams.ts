// Teams whose members may do anything with their rows, and others nothing.
import { beforeEach } from '@jest/globals';
import { parse, subscribe } from 'graphql';
import { PrismaApi } from 'prisma-nestjs';
import { fixture, resolvers } from '#fixtures/teams';
import { useApps } from '../../support/app.js';
import { useDatabase } from '../../support/database.js';
import { userOf } from '../../support/owned.js';

export const isMember = (context) => ({ members: { some: { userId: userOf(context) } } });
export const inOwnTeam = (context) => ({ team: isMember(context) });
export const all = (rule) => ({ read: rule, create: rule, update: rule, delete: rule });

export const policies = {
  User: { read: true },
  Team: all(isMember),
  Member: all(inOwnTeam),
  Task: all(inOwnTeam),
  Label: all(inOwnTeam),
  Note: all((context) => ({ owner: userOf(context) })),
};

const TABLES = ['user', 'team', 'member', 'note', 'task', 'label'];

export const TWO_TEAMS = {
  user: ['ann', 'bob', 'cat'].map((id) => ({ id })),
  team: [{ id: 1 }, { id: 2 }],
  member: [
    { teamId: 1, userId: 'ann' },
    { teamId: 2, userId: 'bob' },
  ],
};

export async function load(prisma, { links = [], ...tables }) {
  for (const name of TABLES.toReversed()) await prisma[name].deleteMany();
  for (const name of TABLES) await prisma[name].createMany({ data: tables[name] ?? [] });
  for (const [task, label] of links)
    await prisma.task.update({ where: { id: task }, data: { labels: { connect: { id: label } } } });
}

export const range = (length, from = 1) => Array.from({ length }, (_, index) => from + index);
export const tasks = (ids, more = {}) => ids.map((id) => ({ id, teamId: 1, ...more }));
export const contextOf = (user) => ({ req: { headers: { user } } });

/** Without subscription resolvers, so that no write is taken apart for their sake. */
export const quietResolvers = resolvers.filter(({ name }) => !name.includes('Subscription'));

/** A database that has the two teams at the start of each test, and a way to serve it. */
export function useTeams() {
  const db = useDatabase(fixture);
  const start = useApps();
  beforeEach(() => load(db.prisma, TWO_TEAMS));
  db.serve = async (module = {}) => {
    const app = await start({ module: { prisma: db.prisma, resolvers, policies, ...module } });
    return {
      ...app,
      as: (user) => app.with({ user }),
      api: (user) => app.nest.get(PrismaApi).for(contextOf(user)),
      listen: (user, selection) => listen(app.schema, user, selection),
    };
  };
  return db;
}

/** Subscribes in the process, and collects what arrives. */
export async function listen(schema, user, selection) {
  const events = await subscribe({
    schema,
    document: parse(`subscription { ${selection} }`),
    contextValue: contextOf(user),
  });
  if (events.errors) throw events.errors[0];
  const seen = { rows: [], errors: [], stop: () => events.return() };
  const collect = async () => {
    for await (const { data, errors } of events) {
      if (errors) seen.errors.push(...errors);
      else seen.rows.push(JSON.parse(JSON.stringify(Object.values(data)[0])));
    }
  };
  collect().catch((error) => seen.errors.push(error));
  return seen;
}
