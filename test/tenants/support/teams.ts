// Teams whose members may do anything with their rows, and others nothing.
import { beforeEach } from '@jest/globals';
import { PrismaApi } from 'prisma-nestjs';
import { fixture, resolvers } from '#fixtures/teams';
import { useApps } from '../../support/app.js';
import { useDatabase } from '../../support/database.js';
import { contextOf, listen } from '../../support/listen.js';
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
