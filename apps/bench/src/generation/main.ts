// Times generation and start-up beside other generators: npm run bench:generation -- <folder>
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchGeneration } from './bench-generation.js';
import { benchStartUp } from './bench-start-up.js';
import { readSchema } from './schemas.js';

const PARTS = { generation: benchGeneration, 'start-up': benchStartUp };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '5' },
    only: { type: 'string' },
    'large-only': { type: 'boolean', default: false },
    keep: { type: 'boolean', default: false },
  },
});
const rounds = Number(values.rounds);
const parts = Object.entries(PARTS).filter(([name]) => (values.only ?? name) === name);
if (positionals.length !== 1 || !Number.isInteger(rounds) || rounds < 1 || parts.length === 0) {
  console.error(
    'Usage: npm run bench:generation -- <folder with langfuse/ and civitai/> ' +
      '[--rounds 5] [--only generation|start-up] [--large-only] [--keep]',
  );
  process.exit(2);
}
const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0]!);
const medium = readSchema(join(folder, 'langfuse'));
const large = readSchema(join(folder, 'civitai'));

// Inside this package, so that emitted code finds the peers' libraries.
const scratch = join(import.meta.dirname, '../../.tmp');
mkdirSync(scratch, { recursive: true });
const workspace = mkdtempSync(join(scratch, 'run-'));

console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, ` +
    `${Math.round(totalmem() / 2 ** 30)} GB. Medians of ${rounds} rounds, with the range in brackets.`,
);
try {
  for (const [name, bench] of parts)
    bench({
      medium,
      large,
      rounds,
      largeOnly: values['large-only'],
      folder: join(workspace, name),
    });
} finally {
  if (values.keep) console.log(`The projects are in ${workspace}.`);
  else rmSync(workspace, { recursive: true });
}
