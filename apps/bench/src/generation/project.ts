import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Schema } from './schemas.js';

const BENCH = join(import.meta.dirname, '../..');
const ROOT = join(BENCH, '../..');

/** Each runs with its defaults, except where an ES module project needs otherwise. */
const GENERATORS = {
  'prisma-nestjs': '',
  'prisma-client': 'previewFeatures = ["views"]',
  'prisma-nestjs-graphql': 'importExtension = "js"',
};

export type Generator = keyof typeof GENERATORS;

export interface Generation {
  /** The generator's step, as Prisma reports it. */
  stepMs: number;
  /** The whole of `prisma generate`, with Prisma's own reading of the schema. */
  commandMs: number;
  files: number;
}

/** A folder with one schema, and an output for each generator. */
export class Project {
  readonly folder: string;

  constructor(
    parent: string,
    readonly schema: Schema,
  ) {
    this.folder = join(parent, schema.name);
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(this.folder, 'package.json'), '{ "type": "module" }\n');
    // Otherwise the benchmark's own would be found, and prisma-nestjs-graphql reads it.
    writeFileSync(
      join(this.folder, 'tsconfig.json'),
      '{ "compilerOptions": { "module": "nodenext" } }\n',
    );
  }

  output(generator: Generator): string {
    return join(this.folder, 'src', generator);
  }

  /** Runs `prisma generate` for one generator, into an empty folder and on the default heap. */
  generate(generator: Generator, { openFiles = 0, options = '' } = {}): Generation {
    rmSync(this.output(generator), { recursive: true, force: true });
    this.writeSchema(generator, options);
    const prisma = [
      join(ROOT, 'scripts/prisma.js'),
      'generate',
      '--generator',
      blockName(generator),
    ];
    const limit = openFiles > 0 ? `ulimit -n ${openFiles} && ` : '';
    const path = join(BENCH, 'node_modules/.bin') + delimiter + process.env.PATH;

    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(
      'sh',
      ['-c', `${limit}exec "$@"`, 'sh', process.execPath, ...prisma],
      { cwd: this.folder, encoding: 'utf8', env: { ...process.env, PATH: path, NODE_OPTIONS: '' } },
    );
    const commandMs = performance.now() - start;

    const step = /Generated .* in ([\d.]+)(ms|s)$/m.exec(stripVTControlCharacters(stdout));
    if (status !== 0 || !step)
      throw new Error(`${generator} failed on ${this.schema.name}:\n${stdout}${stderr}`);
    const entries = readdirSync(this.output(generator), { recursive: true, withFileTypes: true });
    return {
      stepMs: Number(step[1]) * (step[2] === 's' ? 1000 : 1),
      commandMs,
      files: entries.filter((entry) => entry.isFile()).length,
    };
  }

  private writeSchema(generator: Generator, options: string): void {
    const blocks = [...new Set<Generator>(['prisma-client', generator])].map(
      (name) => `generator ${blockName(name)} {
  provider = "${name}"
  output   = "./src/${name}"
  ${GENERATORS[name]}
  ${name === generator ? options : ''}
}`,
    );
    writeFileSync(join(this.folder, 'schema.prisma'), [...blocks, this.schema.text].join('\n\n'));
  }
}

function blockName(generator: Generator): string {
  return generator.replaceAll('-', '_');
}
