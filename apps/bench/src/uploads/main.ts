// Whether a server's memory follows the size of a file in its folder: npm run bench:uploads
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject } from '../generate-project.js';
import { printTable } from '../report.js';
import { interleaveAsync, median } from '../rounds.js';
import { megabytes } from '../serving/figures.js';
import { removeFolder, schemaFor, scratchFolder } from '../soak/test-support.js';
import { roundTrip } from './round-trip.js';

const MODEL = `model Paper {
  id   Int    @id @default(autoincrement())
  /// @NestJS.upload(maxSize: "2GB")
  file String
}`;
const SIZES = [1, 128, 1024];
const ROUNDS = Number(process.argv[2] ?? 3);

/** Of a new server that has handled one file. */
async function peakBytes(cwd: string, platform: string, size: number): Promise<number> {
  const child = fork(join(import.meta.dirname, 'server-main.js'), [platform], { cwd });
  const exited = once(child, 'exit');
  const next = async (): Promise<number> => {
    const [value] = (await Promise.race([once(child, 'message'), exited])) as [number];
    if (!child.connected) throw new Error('The server has stopped.');
    return value;
  };
  try {
    await roundTrip(`http://127.0.0.1:${await next()}`, size);
    child.send('peak');
    return await next();
  } finally {
    child.kill();
    await exited;
  }
}

const folder = scratchFolder();
try {
  const settings = { options: 'extras = ["rest"]', clientOptions: 'importFileExtension = "js"' };
  writeFileSync(join(folder, 'schema.prisma'), schemaFor(MODEL, settings));
  generateProject(folder);
  const rows: Record<string, string>[] = [];
  for (const platform of ['Express', 'Fastify']) {
    const results = await interleaveAsync(SIZES, ROUNDS, (size) =>
      peakBytes(folder, platform, size),
    );
    const cells = [...results].map(([size, peaks]): [string, string] => [
      `${size.toLocaleString('en')} MB file`,
      `${megabytes(median(peaks))} (${megabytes(Math.min(...peaks))}–${megabytes(Math.max(...peaks))})`,
    ]);
    rows.push({ 'Peak RSS, MB': platform, ...Object.fromEntries(cells) });
  }
  printTable(rows);
} finally {
  removeFolder(folder);
}
