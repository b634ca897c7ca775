import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a program to its end, and gives its exit code and all that it printed. */
export function run(command, args, options = {}) {
  return new Promise((resolve) => {
    execFile(command, args, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? 1) : 0, output: stdout + stderr, stdout }),
    );
  });
}

export async function mustRun(command, args, options) {
  const result = await run(command, args, options);
  if (result.code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${result.output}`);
  return result;
}

/** A third of a short run of Prisma goes to optimizing WebAssembly that it is about to drop. */
const QUICK_START = ['--no-wasm-dynamic-tiering', '--no-wasm-tier-up'];

export function prismaGenerate(schemaPath, runner = mustRun, flags = QUICK_START) {
  return runner(
    process.execPath,
    [...flags, join(ROOT, 'scripts/prisma.js'), 'generate', '--schema', schemaPath],
    { cwd: ROOT },
  );
}

export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(
      join(folder, path),
      typeof text === 'object' && !Buffer.isBuffer(text) ? JSON.stringify(text, null, 2) : text,
    );
  }
}

/** A whole schema for these models, with both outputs beside it. */
export function schemaFor(
  models,
  { provider = 'sqlite', options = '', clientOptions = '', datasourceOptions = '' } = {},
) {
  return `datasource db {
  provider = "${provider}"
  ${datasourceOptions}
}

generator client {
  provider = "prisma-client"
  output   = "./client"
  ${clientOptions}
}

generator nestjs {
  provider = "prisma-nestjs"
  output   = "./nestjs"
  ${options}
}

${models}`;
}
