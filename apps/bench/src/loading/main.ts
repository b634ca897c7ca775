// How `prisma-nestjs serve` scales with the rows of its input: npm run bench:loading
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printTable, seconds } from '../report.js';
import { interleaveAsync, median } from '../rounds.js';
import { megabytes } from '../serving/figures.js';
import { writeInput, type Input } from './inputs.js';

const BIN = join(import.meta.dirname, '../../../../bin/prisma-nestjs.js');
const CASES: Input[] = [
  ...[1000, 100_000, 1_000_000, 2_000_000].map((rows): Input => ({ format: 'CSV', rows })),
  { format: 'CSV with UUIDs', rows: 1_000_000 },
  { format: 'JSON Lines', rows: 1_000_000 },
  { format: 'JSON', rows: 300_000 },
];
const ROUNDS = Number(process.argv[2] ?? 3);

/** Until it says that it is serving. The peak is read from Linux's /proc. */
async function start(path: string): Promise<{ ms: number; peakBytes: number }> {
  const began = performance.now();
  const child = spawn(process.execPath, [BIN, 'serve', path, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  await Promise.race([once(child.stdout, 'data'), exited]);
  if (child.exitCode !== null) throw new Error(`serve stopped on ${path}.`);
  const ms = performance.now() - began;
  const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))![1];
  child.kill();
  await exited;
  return { ms, peakBytes: 1024 * Number(peak) };
}

const folder = mkdtempSync(join(tmpdir(), 'bench-loading-'));
try {
  const pathOf = (input: Input): string => join(folder, String(CASES.indexOf(input)));
  const sizes = new Map(CASES.map((input) => [input, writeInput(pathOf(input), input)]));
  const results = await interleaveAsync(CASES, ROUNDS, (input) => start(pathOf(input)));
  printTable(
    [...results].map(([input, runs]) => ({
      Format: input.format,
      Rows: input.rows.toLocaleString('en'),
      'Files, MB': (sizes.get(input)! / 2 ** 20).toFixed(1),
      'Ready, s': seconds(runs.map(({ ms }) => ms)),
      'Peak RSS, MB': megabytes(median(runs.map(({ peakBytes }) => peakBytes))),
    })),
  );
} finally {
  rmSync(folder, { recursive: true });
}
