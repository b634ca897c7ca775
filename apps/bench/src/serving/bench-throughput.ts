import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { interleaveAsync, median } from '../rounds.js';
import { drawChart } from './chart.js';
import { bodyFor, CONTENDERS, type ContenderName } from './contenders.js';
import { Database } from './database.js';
import { printFigures, type Figures } from './figures.js';
import { sendFor, sendLoad, type Load } from './load.js';
import type { Plan } from './plan.js';
import { ServerProcess } from './server-process.js';
import { SHAPES, type ShapeName } from './shapes.js';
import { printTargets } from './targets.js';

/** V8 takes thousands of requests to optimize a server's common path, and the rate doubles meanwhile. */
const WARM_UP_REQUESTS = 8000;
const WARM_UP_ROUNDS = 2;
const WARM_UP_SECONDS = 2;

interface Case {
  contender: ContenderName;
  shape: ShapeName;
  server: ServerProcess;
  body: string;
}

export async function benchThroughput(plan: Plan): Promise<void> {
  const contenders = plan.contenders.map((name) => CONTENDERS[name]);
  const figures = await Database.using(plan.postgres, async (database) => {
    await database.fill(plan.data);
    return ServerProcess.using(contenders, plan, database.url, (servers) =>
      measure(plan, database, servers),
    );
  });
  printFigures(figures);
  printTargets(figures);
  if (!plan.chart) return;
  mkdirSync(dirname(plan.chart), { recursive: true });
  writeFileSync(plan.chart, drawChart(figures));
}

async function measure(
  plan: Plan,
  database: Database,
  servers: ServerProcess[],
): Promise<Figures[]> {
  const cases = plan.shapes.flatMap((shape) =>
    servers.flatMap((server, index): Case[] => {
      const body = bodyFor(server.contender, shape);
      return body ? [{ contender: plan.contenders[index]!, shape, server, body }] : [];
    }),
  );
  const statements = await checkAnswers(cases);
  const run = async (item: Case, seconds: number): Promise<Load & { cpuMs: number }> => {
    const before = await item.server.ask('usage');
    const load = await sendFor(item.server.port, item.body, seconds);
    const after = await item.server.ask('usage');
    if (SHAPES[item.shape].writes) await database.undoWrites();
    return { ...load, cpuMs: (after.cpuMs - before.cpuMs) / load.latenciesMs.length };
  };
  console.error('The answers are equal. Warming up');
  await Promise.all(
    servers.map(({ port, contender }) => {
      const body = bodyFor(contender, 'point');
      let left = WARM_UP_REQUESTS;
      return sendLoad(port, () => (left-- > 0 ? body : undefined));
    }),
  );
  // A shape's rounds run together. A server that waited through all the other shapes between its
  // turns would shrink its heap meanwhile, and each turn would time the recovery.
  const results = [];
  for (const shape of plan.shapes) {
    const own = cases.filter((item) => item.shape === shape);
    console.error(shape);
    await interleaveAsync(own, WARM_UP_ROUNDS, (item) => run(item, WARM_UP_SECONDS));
    results.push(...(await interleaveAsync(own, plan.rounds, (item) => run(item, plan.seconds))));
  }

  const figures: Figures[] = [];
  for (const [item, runs] of results) {
    const latencies = runs.flatMap(({ latenciesMs }) => latenciesMs).sort((a, b) => a - b);
    figures.push({
      contender: item.contender,
      shape: item.shape,
      rates: runs.map(({ perSecond }) => perSecond),
      p99Ms: latencies[Math.ceil(0.99 * latencies.length) - 1]!,
      cpuMs: median(runs.map(({ cpuMs }) => cpuMs)),
      statements: statements.get(item)!,
      peakBytes: (await item.server.ask('usage')).peakBytes,
    });
  }
  return figures;
}

/** Asks twice, since a server may read differently once it knows a request. Gives the second's statements. */
async function checkAnswers(cases: Case[]): Promise<Map<Case, number>> {
  const expected = new Map<ShapeName, { answer: unknown; contender: ContenderName }>();
  const counts = new Map<Case, number>();
  for (const item of [...cases, ...cases]) {
    const { shape, contender, server, body } = item;
    const { answer, statements } = await server.sample(body);
    const first = expected.get(shape) ?? { answer, contender };
    if (!isDeepStrictEqual(answer, first.answer))
      throw new Error(`${contender} and ${first.contender} answer ${shape} differently.`);
    expected.set(shape, first);
    counts.set(item, statements);
  }
  return counts;
}
