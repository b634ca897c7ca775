// How long one request at a limit keeps the server from its other callers.
import { setTimeout as sleep } from 'node:timers/promises';
import { printTable } from '../report.js';
import { Database } from './databases/database.js';
import { LIMIT_CASES, type LimitCase } from './limit-cases.js';
import { contendersOf, type Plan } from './plan.js';
import { ServerProcess } from './server-process.js';
import { SHAPES } from './shapes/shapes.js';

const BODY_LIMIT = 2 ** 21;
const MAX_ROUNDS = 3;
const OTHER_REQUEST = JSON.stringify({ query: SHAPES.point.query });

interface Hold {
  /** Of the server's event loop. */
  stallMs: number;
  /** Of another caller, who may also wait for a connection to the database. */
  waitMs: number;
}

export async function benchLimits(plan: Plan): Promise<void> {
  const contenders = contendersOf(plan, ['apollo', 'compiled', 'fallback'])
    .filter(({ server, isBaseline }) => server === 'ours' && !isBaseline)
    .map((contender) => ({ ...contender, bodyLimit: BODY_LIMIT }));
  const rounds = Math.min(plan.rounds, MAX_ROUNDS);
  const rows: Record<string, string>[] = [];
  await Database.using(plan.engine, { rows: plan.data, isIndexed: true }, (database) =>
    ServerProcess.using(contenders, plan, database, async (servers) => {
      for (const server of servers) await server.sample(OTHER_REQUEST);
      for (const item of LIMIT_CASES) {
        const row: Record<string, string> = { Limit: item.option, Request: item.label };
        for (const server of servers) {
          for (const [extra, side] of ['under', 'over'].entries()) {
            const holds: Hold[] = [];
            for (let round = 0; round < rounds; round++)
              holds.push(await hold(server, item, extra, round));
            const longest = (name: keyof Hold): number =>
              Math.round(Math.max(...holds.map((one) => one[name])));
            row[`${server.contender.label}: ${side}`] =
              `${longest('stallMs')} / ${longest('waitMs')}`;
          }
        }
        console.error(Object.values(row).join(', '));
        rows.push(row);
      }
    }),
  );
  console.log(
    `The longest stall of the event loop / wait of another caller, in ms, of ${rounds} requests each.`,
  );
  printTable(rows);
}

async function hold(
  server: ServerProcess,
  item: LimitCase,
  extra: number,
  round: number,
): Promise<Hold> {
  const { query, variables } = item.request(extra);
  // Commas in place of spaces make a document of the same length that no cache knows.
  let left = round;
  const fresh = query.replace(/ /g, (space) => (left-- > 0 ? ',' : space));
  const body = JSON.stringify({ query: fresh, variables });

  await server.ask('watchStalls');
  await sleep(5);
  let [isAnswered, waitMs] = [false, 0];
  const other = async (): Promise<void> => {
    do {
      const start = performance.now();
      await server.post(OTHER_REQUEST);
      waitMs = Math.max(waitMs, performance.now() - start);
      await sleep(2);
    } while (!isAnswered);
  };
  const [{ errors }] = await Promise.all([
    server.post(body).finally(() => (isAnswered = true)),
    other(),
  ]);
  const { stallMs } = await server.ask('usage');
  if (query.startsWith('mutation')) await server.database.undoWrites();

  const message = errors?.[0]?.message;
  if (extra > 0 ? !message?.includes(item.option) : message !== undefined) {
    console.error(
      `${server.contender.label} answered "${item.label}", ${extra > 0 ? 'over' : 'under'} ${item.option}, with: ${message ?? 'data'}`,
    );
  }
  return { stallMs, waitMs };
}
