// Lists with two includes, from the generated controllers beside a controller on Prisma's `include`.
import { isDeepStrictEqual } from 'node:util';
import { printTable } from '../report.js';
import { interleaveAsync, median } from '../rounds.js';
import type { Contender } from './contenders.js';
import { Database } from './databases/database.js';
import { sendFor } from './load.js';
import type { Plan } from './plan.js';
import { medianRatio } from './ratios.js';
import { ServerProcess } from './server-process.js';

const TARGET = 1.5;
const WARM_UP_SECONDS = 3;
const PATHS = [20, 100].flatMap((take) => [
  `/tracks?take=${take}&include=album,genre`,
  `/invoices?take=${take}&include=customer,lines`,
]);

export async function benchRest(plan: Plan): Promise<void> {
  const rows: Record<string, string>[] = [];
  await Database.using(plan.engine, { rows: plan.data, isIndexed: true }, async (database) => {
    for (const fastify of [false, true]) {
      const common = { server: 'rest', fastify } as const;
      const contenders: Contender[] = [
        { ...common, label: `Generated, ${fastify ? 'Fastify' : 'Express'}` },
        { ...common, label: 'By hand', isByHand: true },
        ...(plan.engine.provider === 'postgresql'
          ? [{ ...common, label: 'By hand, relationJoins', isByHand: true, joins: true }]
          : []),
      ];
      await ServerProcess.using(contenders, plan, database, async (servers) => {
        for (const path of PATHS)
          rows.push({
            Platform: fastify ? 'Fastify' : 'Express',
            ...(await compare(plan, servers, path)),
          });
      });
    }
  });
  printTable(rows);
}

async function compare(
  { rounds, seconds }: Plan,
  servers: ServerProcess[],
  path: string,
): Promise<Record<string, string>> {
  const [expected, ...answers] = await Promise.all(
    servers.map(async ({ port }): Promise<unknown> =>
      (await fetch(`http://127.0.0.1:${port}${path}`)).json(),
    ),
  );
  if (
    !Array.isArray(expected) ||
    expected.length === 0 ||
    !answers.every((answer) => isDeepStrictEqual(answer, expected))
  )
    throw new Error(`The servers answer ${path} differently, or with no rows.`);

  for (const { port } of servers) await sendFor(port, path, WARM_UP_SECONDS);
  const results = await interleaveAsync(
    servers,
    rounds,
    async ({ port }) => (await sendFor(port, path, seconds)).perSecond,
  );
  const [ours = [], ...others] = results.values();
  const ratios = others.map((rates, index): [string, string] => {
    const ratio = medianRatio(ours, rates);
    const verdict = ` (at least ${TARGET}: ${ratio >= TARGET ? 'met' : 'MISSED'})`;
    return [`/ ${servers[index + 1]!.contender.label}`, ratio.toFixed(2) + (index ? '' : verdict)];
  });
  return {
    Request: path,
    'Requests a second': median(ours).toFixed(0),
    ...Object.fromEntries(ratios),
  };
}
