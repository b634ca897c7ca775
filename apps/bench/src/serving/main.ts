// Serves the same requests from this package and from its peers: npm run bench:serving
import { execFileSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchEndurance } from './bench-endurance.js';
import { benchLarge } from './bench-large.js';
import { benchLimits } from './bench-limits.js';
import { benchRest } from './bench-rest.js';
import { benchScale } from './bench-scale.js';
import { benchThroughput } from './bench-throughput.js';
import { benchUnindexed } from './bench-unindexed.js';
import { CONTENDERS } from './contenders.js';
import { readChinook } from './data/chinook.js';
import { generateData } from './data/generated.js';
import { mariadb } from './databases/mariadb.js';
import { postgres } from './databases/postgres.js';
import { sqlite } from './databases/sqlite.js';
import { isLargeSize } from './large-table.js';
import { CONNECTIONS } from './load.js';
import { Project } from './project.js';
import { SERVER_NODE } from './server-process.js';
import { POOL_SIZE } from './servers/launch.js';
import { SHAPES } from './shapes/shapes.js';

const ENGINES = { postgres, sqlite, mariadb };
const PARTS = {
  throughput: benchThroughput,
  rest: benchRest,
  scale: benchScale,
  unindexed: benchUnindexed,
  large: benchLarge,
  limits: benchLimits,
  endurance: benchEndurance,
};

function refuse(): never {
  const list = (all: object, separator = ','): string => Object.keys(all).join(separator);
  console.error(`Usage: npm run bench:serving -- [folder with ChinookData.json]
  [--only ${list(PARTS)}]
  [--database ${list(ENGINES, '|')}] [--server <its URL, or a folder for SQLite>]
  [--rounds 9] [--seconds 0.3] [--rows <for large: 2000000, or another multiple of 2000 from 40000>]
  [--chart <file.svg>] [--profiles <folder>] [--baseline <another checkout, built>]
  [--shapes ${list(SHAPES)}]
  [--contenders ${list(CONTENDERS)}]`);
  process.exit(2);
}

function chosen<Name extends string>(all: Record<Name, unknown>, list?: string): Name[] {
  const names = list ? [...new Set(list.split(','))] : Object.keys(all);
  return names.every((name) => Object.hasOwn(all, name)) ? (names as Name[]) : refuse();
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    database: { type: 'string', default: 'postgres' },
    server: { type: 'string' },
    rounds: { type: 'string', default: '9' },
    seconds: { type: 'string', default: '0.3' },
    rows: { type: 'string', default: '2000000' },
    only: { type: 'string' },
    shapes: { type: 'string' },
    contenders: { type: 'string' },
    chart: { type: 'string' },
    profiles: { type: 'string' },
    baseline: { type: 'string' },
  },
});
const [rounds, seconds, rows] = [
  Number(values.rounds),
  Number(values.seconds),
  Number(values.rows),
];
if (positionals.length > 1 || !Number.isInteger(rounds) || rounds < 1 || !(seconds > 0)) refuse();
if (!isLargeSize(rows) || !Object.hasOwn(ENGINES, values.database)) refuse();
const parts = chosen(PARTS, values.only);
const engine = ENGINES[values.database as keyof typeof ENGINES];
const located = (path?: string): string | undefined =>
  path && resolve(process.env.INIT_CWD ?? '.', path);
const chinook = located(positionals[0]);
const settings = {
  engine: { ...engine, server: values.server ?? engine.server },
  data: chinook ? readChinook(chinook) : generateData(),
  contenders: values.contenders ? chosen(CONTENDERS, values.contenders) : undefined,
  shapes: chosen(SHAPES, values.shapes),
  rounds,
  seconds,
  rows,
  chart: located(values.chart),
  profiles: located(values.profiles),
};

const node = execFileSync(SERVER_NODE, ['--version'], { encoding: 'utf8' }).trim();
console.log(
  `Every server on Node ${node}, ${cpus().length} x ${cpus()[0]?.model}, ` +
    `${Math.round(totalmem() / 2 ** 30)} GB. ${chinook ? 'Chinook' : 'Generated data'} on ${engine.label}, ` +
    `${CONNECTIONS} connections, pools of ${POOL_SIZE}, medians of ${rounds} rounds of ${seconds} s.`,
);
const baseline = values.baseline
  ? new Project(engine.provider, located(values.baseline))
  : undefined;
const project = new Project(engine.provider);
try {
  for (const name of parts) {
    console.log(`\n## ${name}`);
    await PARTS[name]({ ...settings, project, baseline });
  }
} finally {
  project.remove();
  baseline?.remove();
}
