// Tries every schema in a folder, from generation to queries: npm run check:schemas -- <folder>
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { checkSchema } from './check-schema.js';
import { findSchemas } from './find-schemas.js';

function refuse(message) {
  console.error(`${message}\nUsage: npm run check:schemas -- <folder> [<schema name>...]`);
  process.exit(2);
}

const [given, ...wanted] = process.argv.slice(2);
if (!given) refuse('No folder was given.');
// npm runs scripts from the repository's root, wherever it was called.
const folder = resolve(process.env.INIT_CWD ?? '.', given);
if (!existsSync(folder)) refuse(`${folder} does not exist.`);

const found = findSchemas(folder);
if (found.length === 0) refuse(`${folder} holds no .prisma file.`);
for (const name of wanted) {
  if (!found.some((schema) => schema.name === name)) refuse(`${folder} has no schema "${name}".`);
}

const size = ({ files }) => Object.values(files).join('').length;
// The largest goes first, so that the others run beside it.
const queue = found
  .filter(({ name }) => wanted.length === 0 || wanted.includes(name))
  .sort((a, b) => size(b) - size(a));
const total = queue.length;
const failed = [];

async function work() {
  for (let schema; (schema = queue.shift());) {
    const results = await checkSchema(schema);
    if (results.some(({ status }) => status === 'FAILED')) failed.push(schema.name);
    const lines = results.map(
      ({ status, step, detail }) =>
        `  ${status.padEnd(9)}${step.padEnd(12)}${detail.trim().replaceAll('\n', `\n${' '.repeat(23)}`)}`,
    );
    console.log(
      [`${schema.name} (${schema.provider ?? 'no datasource'})`, ...lines, ''].join('\n'),
    );
  }
}

// Each of the largest schemas takes gigabytes to type-check.
await Promise.all(Array.from({ length: Math.min(availableParallelism(), 2) }, work));
console.log(`${total - failed.length} of ${total} schemas passed.`);
if (failed.length > 0) {
  console.log(`Failed: ${failed.join(', ')}`);
  process.exitCode = 1;
}
