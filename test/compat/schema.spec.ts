import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { buildSchema, findBreakingChanges } from 'graphql';
import { useApps } from '../support/app.js';
import { generateFixture } from '../support/fixture.js';
import { mustRun, ROOT, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
const start = useApps();
let theirs;
let ours;

beforeAll(async () => {
  const models = readFileSync(join(ROOT, 'test/schemas/compat.prisma'), 'utf8');
  writeFiles(folder, {
    'prisma5.prisma': `datasource db {\n  provider = "postgresql"\n  url = "postgresql://unused"\n}\n${models}`,
  });
  const [{ stdout }] = await Promise.all([
    mustRun(process.execPath, [
      join(ROOT, 'test/typegraphql-prisma/print-schema.cjs'),
      join(folder, 'prisma5.prisma'),
    ]),
    generateFixture(join(folder, 'ours'), models, {
      provider: 'postgresql',
      options: 'compat = "typegraphql-prisma"',
    }),
  ]);
  theirs = JSON.parse(stdout);
  ours = await import(join(folder, 'ours/fixture.ts'));
}, 180_000);
afterAll(() => removeFolder(folder));

/** Each is on the migration page, with its reason. */
const KNOWN_DIFFERENCES = {
  'an omitted output cannot be read another way':
    /^(?!Client(Create|Update))\w+\.(password|secret) was removed|^(password|secret) was removed from enum/,
  'the sum of an Int is a Float': /SumAggregate\.\w+ changed type from Int to Float/,
  'PostgreSQL has no minimum of a Boolean or of Bytes':
    /Client(Min|Max)\w+\.(active|avatar) was removed/,
  'created rows have no relations':
    /CreateManyAndReturn\w+\.(author|account|subject|post) was removed/,
};

test("only the known differences would break a client of typegraphql-prisma's real schema", async () => {
  const { schema } = await start({ graphql: { context: {} }, providers: ours.resolvers });
  const changes = findBreakingChanges(buildSchema(theirs.sdl), schema).map(
    ({ description }) => description,
  );
  const patterns = Object.entries(KNOWN_DIFFERENCES);
  expect(changes.filter((change) => !patterns.some(([, pattern]) => pattern.test(change)))).toEqual(
    [],
  );
  expect(patterns.filter(([, pattern]) => !changes.some((change) => pattern.test(change)))).toEqual(
    [],
  );
});

test('its resolver and args classes are exported', () => {
  // The arguments of `_count` fields, and of the relations of created rows.
  const unused = /\wCount[A-Z]\w+Args$|^CreateManyAndReturnProfileAccountArgs$/;
  const classes = theirs.exports.filter(
    (name) => /^[A-Z]\w+(Resolver|Args)$/.test(name) && !unused.test(name),
  );
  expect(classes.length).toBeGreaterThan(150);
  expect(classes.filter((name) => !(name in ours))).toEqual([]);
});
