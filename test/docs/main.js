// Compiles the TypeScript of some pages or source folders alone, against the last build:
//   node test/docs/main.js docs/security.md libs/runtime/src/service
import { relative, sep } from 'node:path';
import { ROOT } from '../support/prisma-cli.js';
import { compile } from './compile.js';
import { TYPESCRIPT } from './sources.js';

const paths = process.argv.slice(2).map((path) => relative(ROOT, path).replaceAll(sep, '/'));
const blocks = TYPESCRIPT.filter(
  ({ file }) => paths.length === 0 || paths.some((path) => `${file}/`.startsWith(`${path}/`)),
);
const problems = blocks.length > 0 ? await compile(blocks) : ['There is no TypeScript there.'];
console.log([...problems, `Blocks: ${blocks.length}. Problems: ${problems.length}.`].join('\n'));
process.exitCode = problems.length > 0 ? 1 : 0;
