// Has this checkout write the samples of a release: node main.js <name of a folder in samples>
import { cpSync, existsSync } from 'node:fs';
import { Resources } from '../support/resources.js';
import { openSample } from '../support/samples.js';
import { recorders } from './recorders.js';

function stop(message) {
  console.error(message);
  process.exit(2);
}

const [name] = process.argv.slice(2);
if (!name) stop('Name the release: npm run release:record -- v2');
const sample = await openSample(name).catch((error) =>
  stop(`test/release/samples/${name}/inputs cannot be read: ${error.message}`),
);
if (existsSync(sample.path('recorded')))
  stop(`${name} is already recorded. What a release wrote never changes, so choose a new name.`);

const staging = new Resources();
try {
  const folder = staging.folder();
  for (const [subject, record] of Object.entries(recorders)) {
    console.log(`Recording ${subject}`);
    const resources = new Resources();
    await record(resources, sample, folder).finally(() => resources.close());
  }
  cpSync(folder, sample.path('recorded'), { recursive: true });
} finally {
  await staging.close();
}
