import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/prisma-cli.js';

const SAMPLES = join(ROOT, 'test/release/samples');

/** One release's folder: `inputs` is what it was given, and `recorded` is what it wrote. */
export async function openSample(name) {
  const path = (...parts) => join(SAMPLES, name, ...parts);
  return {
    name,
    path,
    requests: await import(path('inputs/requests.js')),
    input: (file) => readFileSync(path('inputs', file), 'utf8'),
    recorded: (file) => JSON.parse(readFileSync(path('recorded', file), 'utf8')),
  };
}

export function allSamples() {
  const folders = readdirSync(SAMPLES, { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  return Promise.all(folders.map(({ name }) => openSample(name)));
}
