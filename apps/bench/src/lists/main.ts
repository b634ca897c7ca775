// Whether the panel opens a list over a million rows as fast as one over a thousand: npm run bench:lists
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { generateProject } from '../generate-project.js';
import { printTable } from '../report.js';
import { interleaveAsync, median } from '../rounds.js';
import { removeFolder, schemaFor, scratchFolder, tablesFor } from '../soak/test-support.js';
import { openList, type Opening } from './open-list.js';
import { MODELS, ROWS, SIZES, type Size } from './tables.js';
import { createDatabase, launchBrowser } from './test-support.js';

const ROUNDS = Number(process.argv[2] ?? 15);
const PROVIDERS = process.argv[3]?.split(',') ?? ['sqlite', 'postgresql'];

async function measure(page: Page, provider: string): Promise<Map<Size, Opening[]>> {
  const [folder, database] = [scratchFolder(), await createDatabase(provider)];
  try {
    const schema = schemaFor(MODELS, { provider, clientOptions: 'importFileExtension = "js"' });
    writeFileSync(join(folder, 'schema.prisma'), schema);
    generateProject(folder);
    await database.script(`${await tablesFor(schema)}\n${ROWS}`);
    const script = join(import.meta.dirname, 'server-main.js');
    const server = fork(script, [provider, database.url], { cwd: folder });
    const exited = once(server, 'exit');
    try {
      const [url] = (await Promise.race([once(server, 'message'), exited])) as [string];
      if (!server.connected) throw new Error('The server did not start.');
      const sizes = Object.keys(SIZES) as Size[];
      for (const size of sizes) await openList(page, url, size);
      return await interleaveAsync(sizes, ROUNDS, (size) => openList(page, url, size));
    } finally {
      server.kill();
      await exited;
    }
  } finally {
    await database.drop();
    removeFolder(folder);
  }
}

function withRange(times: number[]): string {
  const [middle, least, most] = [median(times), Math.min(...times), Math.max(...times)];
  return `${middle.toFixed(0)} (${least.toFixed(0)}–${most.toFixed(0)})`;
}

const browser = await launchBrowser();
try {
  const page = await browser.newPage({ locale: 'en-GB' });
  const table: Record<string, string>[] = [];
  for (const provider of PROVIDERS) {
    const results = await measure(page, provider);
    const times = (size: Size, until: keyof Opening): number[] =>
      results.get(size)!.map((opening) => opening[until]);
    const [few, many] = [times('Few', 'rows'), times('Many', 'rows')];
    table.push({
      Milliseconds: provider,
      'Rows, of 1,000': withRange(few),
      'Rows, of 1,000,000': withRange(many),
      Ratio: (median(many) / median(few)).toFixed(2),
      'Total, of 1,000': withRange(times('Few', 'total')),
      'Total, of 1,000,000': withRange(times('Many', 'total')),
    });
  }
  printTable(table);
} finally {
  await browser.close();
}
