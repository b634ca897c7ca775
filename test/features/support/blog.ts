// Authors whose mail and pay are their own affair, and articles that can be deleted and restored.
import { beforeEach } from '@jest/globals';
import { PrismaApi } from 'prisma-nestjs';
import { fixture, resolvers } from '#fixtures/blog';
import { useApps } from '../../support/app.js';
import { useDatabase } from '../../support/database.js';
import { contextOf, listen } from '../../support/listen.js';

/** 0 is a stranger, and 99 the boss. */
export const BOSS = 99;
export const me = ({ req }) => Number(req.headers.user ?? 0);
export const isBoss = (context) => me(context) === BOSS;
export const self = (context) => isBoss(context) || { id: me(context) };

export const options = {
  fieldPolicies: { Author: { email: { read: self }, pay: { read: self } } },
  operators: { notEq: (value) => ({ not: value }) },
  filters: {
    Article: {
      popular: (value) => ({ views: value ? { gte: 10 } : { lt: 10 } }),
      tagged: (names) => ({ badges: { some: { name: { in: names } } } }),
    },
  },
};

const ROWS = {
  author: [
    { id: 1, name: 'ann', email: 'z@ann', pay: 300 },
    { id: 2, name: 'bob', email: 'a@bob', pay: 100 },
    { id: 3, name: 'cat', email: 'm@cat', pay: null },
  ],
  article: [
    { id: 1, slug: 'one', title: 'Leeks', views: 20, authorId: 1 },
    { id: 2, slug: 'two', title: 'Beans', views: 5, authorId: 1 },
    { id: 3, slug: 'three', title: 'Kale', views: 11, authorId: 2 },
  ],
  remark: [
    { id: 1, articleId: 1, score: 4 },
    { id: 2, articleId: 1, score: 2 },
    { id: 3, articleId: 3 },
  ],
  badge: [{ id: 1, name: 'green' }],
  desk: [{ id: 1 }],
  seat: [{ deskId: 1, authorId: 1, role: 'owner' }],
  room: [1, 2].flatMap((site) => [1, 2].map((id) => ({ site, id }))),
  visit: [{ id: 1, site: 1, hostId: 1, restId: 2 }],
};

export async function load(prisma, rows = ROWS) {
  const tables = Object.keys(ROWS);
  for (const name of tables.toReversed()) await prisma[name].deleteMany();
  for (const name of tables) await prisma[name].createMany({ data: rows[name] ?? [] });
}

export const ids = (rows) => rows.map(({ id }) => id);

export function useBlog() {
  const db = useDatabase(fixture);
  const start = useApps();
  beforeEach(() => load(db.prisma));
  db.serve = async (module = {}, more = {}) => {
    const app = await start({
      module: { prisma: db.prisma, resolvers, ...options, ...module },
      ...more,
    });
    const service = app.nest.get(PrismaApi);
    return {
      ...app,
      as: (user) => app.with({ user }),
      api: (user) => service.for(contextOf(user)),
      system: () => service.system(),
      listen: (user, selection) => listen(app.schema, user, selection),
    };
  };
  return db;
}
