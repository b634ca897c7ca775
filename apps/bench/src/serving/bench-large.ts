// Whether every kind of read works on a table that is larger than the heap.
import { isDeepStrictEqual } from 'node:util';
import { printTable } from '../report.js';
import { median } from '../rounds.js';
import { Database } from './databases/database.js';
import { megabytes } from './figures.js';
import { insertLarge, largeReads, type LargeRead } from './large-table.js';
import { contendersOf, type Plan } from './plan.js';
import { ServerProcess, type Answer } from './server-process.js';

const HEAP_MEGABYTES = 512;
const TIMEOUT_SECONDS = 120;
/** Enough for PostgreSQL to move a prepared statement to its generic plan, which may be far slower. */
const REQUESTS = 12;
/** A slow read is not repeated past this. */
const SECONDS_A_READ = 10;
const RIGHT = 'right';

type Outcome = Record<
  'Answer' | 'Requests' | 'Median, ms' | 'Slowest, ms' | 'Peak RSS, MB',
  string
>;

export async function benchLarge(plan: Plan): Promise<void> {
  const contenders = contendersOf(plan, ['compiled', 'fallback'])
    .filter(({ server }) => server === 'ours')
    .map((contender) => ({ ...contender, heapMegabytes: HEAP_MEGABYTES }));
  const contents = { rows: insertLarge(plan.engine, plan.rows), isIndexed: true };
  const rows: (Outcome & { Read: string; Server: string })[] = [];
  await Database.using(plan.engine, contents, async (database) => {
    for (const read of largeReads(plan.rows)) {
      for (const contender of contenders) {
        console.error(`${read.label}: ${contender.label}`);
        // A process for each read, so that the peak is that read's own.
        const outcome = await ServerProcess.using([contender], plan, database, ([server]) =>
          attempt(server!, read),
        );
        rows.push({ Read: read.label, Server: contender.label, ...outcome });
      }
    }
  });
  if (rows.length > 0) printTable(rows);
  for (const { label } of contenders) {
    const failed = rows.filter((row) => row.Server === label && row.Answer !== RIGHT).length;
    console.log(
      `${label}: every read works on ${plan.rows} rows with a heap of ${HEAP_MEGABYTES} MB: ` +
        (failed === 0 ? 'met' : `MISSED by ${failed}`),
    );
  }
}

async function attempt(server: ServerProcess, { field, expected }: LargeRead): Promise<Outcome> {
  const body = JSON.stringify({ query: `{ result: ${field} }` });
  const end = performance.now() + 1000 * SECONDS_A_READ;
  const times: number[] = [];
  const outcome = (answer: string, peak = '–'): Outcome => ({
    Answer: answer,
    Requests: String(times.length),
    'Median, ms': median(times).toFixed(0),
    'Slowest, ms': Math.max(...times).toFixed(0),
    'Peak RSS, MB': peak,
  });

  let verdict = RIGHT;
  while (verdict === RIGHT && times.length < REQUESTS && performance.now() < end) {
    const [start, timeout] = [performance.now(), AbortSignal.timeout(1000 * TIMEOUT_SECONDS)];
    const answer = await server.post(body, timeout).catch(() => undefined);
    times.push(performance.now() - start);
    if (!answer) {
      server.kill();
      return outcome(timeout.aborted ? 'TIMED OUT' : 'CRASHED');
    }
    verdict = verdictOn(answer, expected);
  }
  return outcome(verdict, megabytes((await server.ask('usage')).peakBytes));
}

function verdictOn({ data, errors }: Answer, expected: unknown): string {
  if (!errors?.[0]) return isDeepStrictEqual(data, { result: expected }) ? RIGHT : 'WRONG';
  const { message, extensions } = errors[0];
  const isRefusal =
    extensions?.code === 'QUERY_TOO_COMPLEX' || extensions?.code === 'BAD_USER_INPUT';
  return `${isRefusal ? 'refused' : 'FAILED'}: ${message}`;
}
