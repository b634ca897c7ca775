import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const manifest = new URL('../package.json', import.meta.url);
const { name, exports } = JSON.parse(readFileSync(manifest, 'utf8'));

/** What users may import, with the built declarations of each. `/internal` is for generated code. */
export const ENTRY_POINTS = Object.entries(exports)
  .filter(([path]) => !/^\.\/(internal|package\.json)/.test(path))
  .map(([path, conditions]) => ({
    name: name + path.slice(1),
    declarations: fileURLToPath(new URL(conditions.import.types, manifest)),
  }));
