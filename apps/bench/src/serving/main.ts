// Serves the same requests from this package and from its peers: npm run bench:serving
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { openBaseline } from './baseline.js';
import { benchBounded } from './bench-bounded.js';
import { benchEndurance } from './bench-endurance.js';
import { benchThroughput } from './bench-throughput.js';
import { CONTENDERS } from './contenders.js';
import { generateData, readChinook } from './data.js';
import { CONNECTIONS } from './load.js';
import { generateProjects } from './project.js';
import { SHAPES } from './shapes.js';

const PARTS = { throughput: benchThroughput, bounded: benchBounded, endurance: benchEndurance };

function refuse(): never {
  const list = (all: object): string => Object.keys(all).join();
  console.error(`Usage: npm run bench:serving -- [folder with ChinookData.json]
  [--postgres <url>] [--rounds 17] [--seconds 0.4] [--chart <file.svg>] [--profiles <folder>]
  [--baseline <another checkout>] [--only ${list(PARTS)}] [--shapes ${list(SHAPES)}]
  [--contenders ${list(CONTENDERS)}]`);
  process.exit(2);
}

function chosen<Name extends string>(all: Record<Name, unknown>, list?: string): Name[] {
  const names = list?.split(',') ?? Object.keys(all);
  return names.every((name) => Object.hasOwn(all, name)) ? (names as Name[]) : refuse();
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    postgres: { type: 'string', default: 'postgresql://postgres@127.0.0.1:5432/postgres' },
    rounds: { type: 'string', default: '17' },
    seconds: { type: 'string', default: '0.4' },
    only: { type: 'string' },
    shapes: { type: 'string' },
    contenders: { type: 'string' },
    chart: { type: 'string' },
    profiles: { type: 'string' },
    baseline: { type: 'string' },
  },
});
const [rounds, seconds] = [Number(values.rounds), Number(values.seconds)];
if (positionals.length > 1 || !Number.isInteger(rounds) || rounds < 1 || !(seconds > 0)) refuse();
const parts = chosen(PARTS, values.only);
const located = (path?: string): string | undefined =>
  path && resolve(process.env.INIT_CWD ?? '.', path);
const chinook = located(positionals[0]);
const settings = {
  postgres: values.postgres,
  data: chinook ? readChinook(chinook) : generateData(),
  contenders: chosen(CONTENDERS, values.contenders).filter(
    (name) => values.baseline ?? !CONTENDERS[name].isBaseline,
  ),
  shapes: chosen(SHAPES, values.shapes),
  rounds,
  seconds,
  chart: located(values.chart),
  profiles: located(values.profiles),
};

// Inside this package, so that emitted code finds the repository's libraries.
const scratch = join(import.meta.dirname, '../../.tmp');
mkdirSync(scratch, { recursive: true });
const workspace = mkdtempSync(join(scratch, 'serving-'));

console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, ` +
    `${Math.round(totalmem() / 2 ** 30)} GB. ${chinook ? 'Chinook' : 'Generated data'}, ` +
    `${CONNECTIONS} connections, medians of ${rounds} rounds of ${seconds} s.`,
);
const baseline = values.baseline ? await openBaseline(located(values.baseline)!) : undefined;
try {
  const plan = { ...settings, baseline, projects: generateProjects(workspace) };
  for (const name of parts) await PARTS[name](plan);
} finally {
  rmSync(workspace, { recursive: true });
  baseline?.remove();
}
