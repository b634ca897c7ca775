// Keys that the database finds equal, though they are spelled differently.
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { PrismaApi } from 'prisma-nestjs';
import { useSchema } from './support/served-schema.js';

const CASES = [
  ['citext', 'postgresql', '@db.Citext', 'citext', 'citext', (key) => key.toUpperCase()],
  ['padding', 'postgresql', '', 'char(4)', 'char(6)', (key) => `${key} `],
  ['a collation', 'mysql', '', 'VARCHAR(9)', 'VARCHAR(9)', (key) => key.toUpperCase()],
];

describe.each(CASES.map((item, index) => [...item, 'ABC'[index]]))(
  'by %s on %s',
  (_, provider, native, keyType, foreignType, respell, prefix) => {
    const db = useSchema(
      provider,
      `/// @@NestJS.type("${prefix}Team", plural: "teams")
    model Team {
      id    String @id ${native}
      size  Int
      tasks Task[]
      @@map("team")
    }
    /// @@NestJS.type("${prefix}Task", plural: "tasks")
    model Task {
      id     Int    @id
      teamId String @map("team_id") ${native}
      team   Team   @relation(fields: [teamId], references: [id])
      @@map("task")
    }`,
      `${provider === 'postgresql' ? 'CREATE EXTENSION citext;' : ''}
    CREATE TABLE team (id ${keyType} PRIMARY KEY, size int NOT NULL);
    CREATE TABLE task (id int PRIMARY KEY, team_id ${foreignType} NOT NULL)`,
    );
    beforeAll(() =>
      db.server.script(`INSERT INTO team VALUES ('a', 1), ('b', 2), ('c', 3);
      INSERT INTO task VALUES (1, '${respell('a')}'), (2, 'a'), (3, '${respell('b')}')`),
    );

    describe.each(['auto', 'prisma'])('with reads: %s', (reads) => {
      // Middleware keeps every relation from being read ahead, so each goes through its DataLoader.
      const batched = {
        graphql: {
          buildSchemaOptions: { skipCheck: true, fieldMiddleware: [(_context, next) => next()] },
        },
      };

      test.each([
        ['read ahead', {}],
        ['in batches', batched],
      ])('children, counts and parents are what a join gives, %s', async (_way, more) => {
        const app = await db.serve({ reads }, more);
        expect(
          await app.data(
            '{ teams { tasks { id } _count { tasks } tasksConnection { totalCount nodes { id } } } tasks { team { size } } }',
          ),
        ).toEqual({
          teams: [[1, 2], [3], []].map((ids) => {
            const tasks = ids.map((id) => ({ id }));
            return {
              tasks,
              _count: { tasks: ids.length },
              tasksConnection: { totalCount: ids.length, nodes: tasks },
            };
          }),
          tasks: [1, 1, 2].map((size) => ({ team: { size } })),
        });
      });

      const keys = ['a', respell('a'), respell('b'), 'z'];
      const rows = [{ size: 1 }, { size: 1 }, { size: 2 }, null];

      test('look-ups that run together each find their row', async () => {
        const app = await db.serve({ reads });
        const fields = keys.map(
          (id, index) => `t${index}: ${prefix.toLowerCase()}Team(where: { id: "${id}" }) { size }`,
        );
        expect(Object.values(await app.data(`{ ${fields.join(' ')} }`))).toEqual(rows);
      });

      test('so do the entities of a gateway', async () => {
        const app = await db.serve(
          { reads },
          { subgraph: true, graphql: { plugins: [ApolloServerPluginInlineTraceDisabled()] } },
        );
        const all = keys.map((id) => ({ __typename: `${prefix}Team`, id }));
        const query = `query ($all: [_Any!]!) { _entities(representations: $all) { ... on ${prefix}Team { size } } }`;
        expect((await app.data(query, { all }))._entities).toEqual(rows);
      });

      test('two spellings of a foreign key both pass its policy', async () => {
        const policy = { read: true, create: () => ({}), update: true };
        const api = (await db.serve({ reads, policies: { Team: policy, Task: policy } })).nest
          .get(PrismaApi)
          .for({});
        await api.task.createMany({
          data: [
            { id: 8, teamId: 'c' },
            { id: 9, teamId: respell('c') },
          ],
        });
        expect(await db.prisma.task.deleteMany({ where: { id: { gt: 7 } } })).toEqual({ count: 2 });
      });
    });
  },
);
