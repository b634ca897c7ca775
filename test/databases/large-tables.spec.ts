// Where Prisma would read a whole table into memory.
import { beforeAll, expect, test } from '@jest/globals';
import { useSchema } from './support/served-schema.js';

const ROWS = 120_000;
const db = useSchema('postgresql', 'model Line {\n id Int @id\n kind Int\n rank Int?\n}');
beforeAll(() =>
  db.server.script(`INSERT INTO "Line" SELECT n, n / 40000, n FROM generate_series(1, ${ROWS}) n`),
);

const ids = (...list) => ({ lines: list.map((id) => ({ id })) });

test.each([
  [
    'distinct: kind, take: 2',
    ids(1, 40_000),
    'distinct: kind, take: 9',
    ids(1, 40_000, 80_000, ROWS),
  ],
  [
    'orderBy: { rank: asc }, cursor: { id: 7 }, take: 1',
    ids(7),
    'orderBy: { rank: asc }, cursor: { id: 110000 }, take: 1',
    ids(110_000),
  ],
])(
  '%s is found either way, and a page further on only by compiled reads',
  async (near, nearPage, far, farPage) => {
    const [compiled, fallback] = [await db.serve(), await db.serve({ reads: 'prisma' })];
    const query = (args) => `{ lines(${args}) { id } }`;
    for (const app of [compiled, fallback]) expect(await app.data(query(near))).toEqual(nearPage);
    expect(
      await db.rowsReadBy(async () => expect(await compiled.data(query(far))).toEqual(farPage)),
    ).toBe(farPage.lines.length);
    const rows = await db.rowsReadBy(async () =>
      expect(await fallback.error(query(far))).toMatchObject({
        code: 'QUERY_TOO_COMPLEX',
        maximum: 100_000,
      }),
    );
    expect(rows).toBeLessThan(102_000);
  },
);
