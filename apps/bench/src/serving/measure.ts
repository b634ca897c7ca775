// The rates of running servers, in interleaved rounds.
import { interleaveAsync, median } from '../rounds.js';
import { checkAnswers, type Case } from './answers.js';
import { bodyFor, isMeasuredOn } from './contenders.js';
import type { Figures } from './figures.js';
import { sendFor, sendLoad, type Load } from './load.js';
import type { Plan } from './plan.js';
import type { ServerProcess } from './server-process.js';
import { SHAPES, type ShapeName } from './shapes/shapes.js';

/** V8 takes thousands of requests to optimize a server's common path, and the rate doubles meanwhile. */
const WARM_UP_REQUESTS = { least: 2000, most: 8000, forEachSecondTimed: 2500 };
/** How long each case runs untimed, as a share of the time for which it is timed. The first warm-up runs no write. */
const WARM_UP_SHARE = { read: 1 / 3, write: 1 };

type Turn = Load & { cpuMs: number };

export async function measure(plan: Plan, servers: ServerProcess[]): Promise<Figures[]> {
  const casesOf = (shape: ShapeName): Case[] =>
    servers
      .filter(({ contender }) => isMeasuredOn(contender, shape))
      .map((server) => ({ shape, server, body: bodyFor(server.contender, shape)! }));
  const secondsTimed = plan.rounds * plan.seconds;

  await checkAnswers(plan.shapes.flatMap(casesOf), 2);
  await undoWrites(servers);
  console.error('The answers are equal. Warming up');
  await Promise.all(servers.map((server) => warmUp(server, secondsTimed)));

  // A shape's rounds run together. A server that waited through all the other shapes between its
  // turns would shrink its heap meanwhile, and each turn would time the recovery.
  const figures: Omit<Figures, 'peakBytes'>[] = [];
  for (const shape of plan.shapes) {
    const cases = casesOf(shape);
    console.error(shape);
    const share = SHAPES[shape].writes ? WARM_UP_SHARE.write : WARM_UP_SHARE.read;
    for (const item of cases) await takeTurn(item, secondsTimed * share);
    const results = await interleaveAsync(cases, plan.rounds, (item) =>
      takeTurn(item, plan.seconds),
    );
    // Again, now that statements are prepared and code is compiled.
    const statements = await checkAnswers(cases, 1);
    if (SHAPES[shape].writes) await undoWrites(servers);
    for (const [item, turns] of results) {
      const latencies = turns.flatMap(({ latenciesMs }) => latenciesMs).sort((a, b) => a - b);
      figures.push({
        contender: item.server.contender,
        shape,
        rates: turns.map(({ perSecond }) => perSecond),
        p99Ms: latencies[Math.ceil(0.99 * latencies.length) - 1]!,
        cpuMs: median(turns.map(({ cpuMs }) => cpuMs)),
        statements: statements.get(item)!,
      });
    }
  }

  const usages = await Promise.all(servers.map((server) => server.ask('usage')));
  const peaks = new Map(servers.map(({ contender }, at) => [contender, usages[at]!.peakBytes]));
  return figures.map((item) => ({ ...item, peakBytes: peaks.get(item.contender)! }));
}

function warmUp({ port, contender }: ServerProcess, secondsTimed: number): Promise<Load> {
  const { least, most, forEachSecondTimed } = WARM_UP_REQUESTS;
  const body = bodyFor(contender, 'point');
  let left = Math.min(most, Math.max(least, secondsTimed * forEachSecondTimed));
  return sendLoad(port, () => (left-- > 0 ? body : undefined));
}

async function takeTurn({ server, shape, body }: Case, seconds: number): Promise<Turn> {
  const before = await server.ask('usage');
  const load = await sendFor(server.port, body, seconds);
  const after = await server.ask('usage');
  if (SHAPES[shape].writes) await server.database.undoWrites();
  return { ...load, cpuMs: (after.cpuMs - before.cpuMs) / load.latenciesMs.length };
}

async function undoWrites(servers: ServerProcess[]): Promise<void> {
  for (const database of new Set(servers.map((server) => server.database)))
    await database.undoWrites();
}
