import { afterAll, beforeAll } from '@jest/globals';
import { createDatabase } from './servers.js';

export const provider = process.env.TEST_DATABASE ?? 'sqlite';

const rowsIn = (list) =>
  list.reduce(
    (sum, row) => sum + 1 + row.filter(isList).reduce((inner, item) => inner + rowsIn(item), 0),
    0,
  );
const isList = (value) => Array.isArray(value) && value.every(Array.isArray);

/** Counts the rows that the database hands to Prisma, also those that a compiled read has gathered as JSON. */
function counting(factory, read) {
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (query) => {
      const result = await queryRaw(query);
      const isGathered = result.columnNames[0] === 'a0';
      read.rows += isGathered
        ? result.rows[0].reduce((sum, list) => sum + rowsIn(JSON.parse(list)), 0)
        : result.rows.length;
      return result;
    };
    return adapter;
  };
  return factory;
}

/** A new database with a fixture's tables, and a client that notes each statement it sends. */
export async function openDatabase(fixture) {
  const server = await createDatabase(fixture.provider);
  await server.script(fixture.tables);
  const clients = [];
  const statements = [];
  const read = { rows: 0 };
  const connect = (options = {}) => {
    const client = new fixture.PrismaClient({
      adapter: counting(server.adapter(), read),
      log: [{ emit: 'event', level: 'query' }],
      ...options,
    });
    client.$on('query', ({ query }) => statements.push(query));
    clients.push(client);
    return client;
  };
  return {
    server,
    connect,
    prisma: connect(),
    async statementsOf(work) {
      statements.length = 0;
      await work();
      return statements.filter(
        (sql) => !/^(BEGIN|COMMIT|SAVEPOINT|RELEASE|-- Implicit)| AS facts\b/.test(sql),
      );
    },
    async rowsReadBy(work) {
      read.rows = 0;
      await work();
      return read.rows;
    },
    async close() {
      await Promise.all(clients.map((client) => client.$disconnect()));
      await server.drop();
    },
  };
}

/** The same, for the length of a test file. */
export function useDatabase(fixture, seed = undefined) {
  const db = {};
  beforeAll(async () => {
    Object.assign(db, await openDatabase(fixture));
    await seed?.(db.prisma);
  });
  afterAll(() => db.close());
  return db;
}
