// Whether a small page under crowded parents reads and holds only about that page.
import { isDeepStrictEqual } from 'node:util';
import { printTable } from '../report.js';
import { median } from '../rounds.js';
import { CONTENDERS } from './contenders.js';
import { Database } from './database.js';
import { megabytes } from './figures.js';
import type { Plan } from './plan.js';
import { ServerProcess } from './server-process.js';

const PARENTS = 20;
const CHILDREN = [5000, 50_000];
const REQUESTS = 10;
const BODY = JSON.stringify({
  query: `{ genres(take: ${PARENTS}) { name tracks(take: 2) { id name } } }`,
});
const SERVERS = [
  CONTENDERS.ours,
  { ...CONTENDERS.ours, label: 'prisma-nestjs, relationJoins', joins: true },
];

/** `Database.fillCrowded` deals the tracks out in turn, so each genre's first two are known. */
const EXPECTED = Array.from({ length: PARENTS }, (_, index) => ({
  name: `Genre ${index + 1}`,
  tracks: [0, PARENTS]
    .map((step) => (index || PARENTS) + step)
    .map((id) => ({ id, name: `Track ${id}` })),
}));

export async function benchBounded(plan: Plan): Promise<void> {
  const rows: Record<string, string | number>[] = [];
  for (const children of CHILDREN) {
    await Database.using(plan.postgres, async (database) => {
      await database.fillCrowded(PARENTS, children);
      await ServerProcess.using(SERVERS, plan, database.url, async (servers) => {
        for (const server of servers) rows.push(await measure(server, children));
      });
    });
  }
  printTable(rows);
}

async function measure(
  server: ServerProcess,
  children: number,
): Promise<Record<string, string | number>> {
  const samples = [];
  for (let request = 0; request < REQUESTS; request++) {
    const start = performance.now();
    const sample = await server.sample(BODY);
    samples.push({ ...sample, ms: performance.now() - start });
    if (!isDeepStrictEqual(sample.answer, { data: { genres: EXPECTED } }))
      throw new Error(`${server.contender.label} gave the wrong rows under crowded parents.`);
  }
  const { peakBytes, heapBytes } = await server.ask('collect');
  return {
    Server: server.contender.label,
    'Children each': children,
    'Rows read, first': samples[0]!.rows,
    'Rows read, last': samples.at(-1)!.rows,
    'Median, ms': median(samples.map(({ ms }) => ms)).toFixed(0),
    'Peak RSS, MB': megabytes(peakBytes),
    'Heap, MB': megabytes(heapBytes),
  };
}
