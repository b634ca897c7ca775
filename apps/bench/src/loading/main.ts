// How `prisma-nestjs serve` scales with the rows of a JSON file: npm run bench:loading
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printTable, seconds } from '../report.js';
import { interleaveAsync, median } from '../rounds.js';
import { megabytes } from '../serving/figures.js';

const BIN = join(import.meta.dirname, '../../../../bin/prisma-nestjs.js');
const SIZES = [3000, 30_000, 300_000];
const ROUNDS = Number(process.argv[2] ?? 3);

function dataOf(rows: number): string {
  const some = (share: number, make: (id: number) => object): object[] =>
    Array.from({ length: rows * share }, (_, index) => ({ id: index + 1, ...make(index + 1) }));
  return JSON.stringify({
    users: some(0.01, (id) => ({ name: `User ${id}`, address: { street: `${id} Long Lane` } })),
    posts: some(0.09, (id) => ({ userId: 1 + (id % (rows * 0.01)), title: `Post ${id}` })),
    comments: some(0.9, (id) => ({
      postId: 1 + (id % (rows * 0.09)),
      at: new Date(id * 1e6).toISOString(),
      body: `Comment ${id} `.repeat(8),
    })),
  });
}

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
  const pathOf = (rows: number): string => join(folder, `${rows}.json`);
  for (const rows of SIZES) writeFileSync(pathOf(rows), dataOf(rows));
  const results = await interleaveAsync(SIZES, ROUNDS, (rows) => start(pathOf(rows)));
  printTable(
    [...results].map(([rows, runs]) => ({
      Rows: rows.toLocaleString('en'),
      'File, MB': (statSync(pathOf(rows)).size / 2 ** 20).toFixed(1),
      'Ready, s': seconds(runs.map(({ ms }) => ms)),
      'Peak RSS, MB': megabytes(median(runs.map(({ peakBytes }) => peakBytes))),
    })),
  );
} finally {
  rmSync(folder, { recursive: true });
}
