import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../../input/src/input-error.js';
import { readText } from '../../../input/src/read-text.js';
import { Draft } from '../draft/draft.js';
import { printSchema, settle } from '../draft/print-schema.js';
import { refuseOverwriting, writeAll } from '../file-changes.js';
import { flagsOf, type Reading } from '../import/formats.js';
import { importInputs } from '../import/import-inputs.js';
import { joinProject } from './existing-project.js';
import { packageSource } from './package-source.js';
import { projectFiles, STARTER_MODELS } from './project-files.js';

export interface InitOptions extends Omit<Reading, 'from'> {
  from?: string[];
  force?: boolean;
  install: boolean;
}

export async function init(
  folder: string,
  { from, force, install, ...reading }: InitOptions,
): Promise<void> {
  const imported = from && (await importInputs(from, 'sqlite', reading));
  imported?.draft.notes.print();
  const schema = imported?.schema ?? starterSchema();
  const installed = dependenciesOf(join(folder, 'package.json'));
  if ('@nestjs/core' in installed)
    return joinProject(folder, installed, schema, imported !== undefined, force);

  const name =
    basename(resolve(folder))
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'app';
  const source = packageSource();
  const files = new Map(
    Object.entries(projectFiles(name, source, schema)).map(([path, text]) => [
      join(folder, path),
      text,
    ]),
  );
  refuseOverwriting(files, force);
  const undo = writeAll(files);
  if (install) installPackages(folder, source, undo);

  const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : JSON.stringify(path));
  const steps = [
    ...(resolve(folder) === resolve() ? [] : [`cd ${quoted(folder)}`]),
    ...(install ? [] : ['npm install']),
    'npm start',
  ];
  console.log(
    `\nMade the project ${name}. To run it:\n\n${steps.map((step) => `  ${step}`).join('\n')}`,
  );
  if (imported?.draft.models.some(({ rows }) => rows?.length)) {
    const inputs = [...from!.map((path) => resolve(path)), ...flagsOf(reading)]
      .map(quoted)
      .join(' ');
    console.log(
      `\nIts tables start empty. To have the rows too, first run there, and then stop:\n\n  npx prisma-nestjs serve ${inputs} --db dev.db`,
    );
  }
}

function starterSchema(): string {
  const empty = new Draft();
  return `${printSchema(empty, settle(empty, 'sqlite'), 'sqlite')}\n${STARTER_MODELS}`;
}

function dependenciesOf(path: string): Record<string, string> {
  if (!existsSync(path)) return {};
  const text = readText(path);
  try {
    const { dependencies, devDependencies } = JSON.parse(text) as Record<
      string,
      Record<string, string> | undefined
    >;
    return { ...dependencies, ...devDependencies };
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${(error as Error).message}`);
  }
}

function installPackages(folder: string, source: string, undo: () => void): void {
  const made = ['node_modules', 'package-lock.json']
    .map((name) => join(folder, name))
    .filter((path) => !existsSync(path));
  // No package needs its install script, and Prisma's downloads an engine. One from git must be built.
  const args = [
    'install',
    '--no-audit',
    '--no-fund',
    '--install-links',
    `--ignore-scripts=${!source.startsWith('git')}`,
  ];
  // Ctrl+C stops npm, and this process must outlive that to undo the rest.
  process.once('SIGINT', () => undefined);
  const { status } = spawnSync('npm', args, {
    cwd: folder,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status === 0) return;
  for (const path of made) rmSync(path, { recursive: true, force: true });
  undo();
  throw new InputError(
    'npm install failed, so nothing was kept. To make the files alone, add --no-install.',
  );
}
