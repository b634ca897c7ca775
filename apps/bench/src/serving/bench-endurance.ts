// Whether the heap stays flat under many requests, of which every tenth is a new document.
import { printTable } from '../report.js';
import { CONTENDERS, type Contender, type ContenderName } from './contenders.js';
import { Database } from './databases/database.js';
import { megabytes } from './figures.js';
import { sendLoad } from './load.js';
import type { Plan } from './plan.js';
import { ServerProcess } from './server-process.js';
import { SHAPES } from './shapes/shapes.js';

const REQUESTS = 100_000;
const INTERVAL = 20_000;
const REPEATED = JSON.stringify({ query: SHAPES.point.query });

/** Apollo's default cache is still filling after 10,000 documents. Pothos shows how much of the growth is that. */
function contenders(names: ContenderName[] | undefined): Contender[] {
  const among = (...wanted: ContenderName[]): Contender[] =>
    wanted.filter((name) => names?.includes(name) ?? true).map((name) => CONTENDERS[name]);
  return [
    ...among('apollo', 'jit').map((item) => ({
      ...item,
      label: `${item.label}, 1 MB cache`,
      smallCache: true,
    })),
    ...among('apollo', 'pothos').map((item) => ({
      ...item,
      label: `${item.label}, default cache`,
    })),
  ];
}

export async function benchEndurance(plan: Plan): Promise<void> {
  const rows = await Database.using(plan.engine, { rows: plan.data, isIndexed: true }, (database) =>
    // Nothing is timed, so they may run at once.
    ServerProcess.using(contenders(plan.contenders), plan, database, (servers) =>
      Promise.all(servers.map(measure)),
    ),
  );
  if (rows.length > 0) printTable(rows);
}

async function measure(server: ServerProcess): Promise<Record<string, string>> {
  const row: Record<string, string> = { 'Heap in MB, after requests': server.contender.label };
  let sent = 0;
  for (let stop = 0; stop <= REQUESTS; stop += INTERVAL) {
    await sendLoad(server.port, () => (sent < stop ? bodyAt(sent++) : undefined));
    row[`${stop / 1000}k`] = megabytes((await server.ask('collect')).heapBytes);
    console.error(`${server.contender.label}: ${row[`${stop / 1000}k`]} MB after ${stop} requests`);
  }
  return row;
}

function bodyAt(index: number): string {
  if (index % 10 !== 0) return REPEATED;
  const id = 1 + (index % 3001);
  return JSON.stringify({
    query: `{ track(where: { id: ${id} }) { name${index}: name album { title } } }`,
  });
}
