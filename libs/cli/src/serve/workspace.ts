// A temporary project, in which the ordinary generator runs and from which its output is loaded.
import { mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { generate } from '../database/generate.js';
import { packageFolder } from '../database/packages.js';
import { PACKAGE_FOLDER } from '../own-package.js';
import type { SchemaFile } from '../schema/schema-files.js';
import { removeScratch } from '../scratch.js';

/** What generated code imports. */
const LINKED = [
  '@nestjs/common',
  '@nestjs/graphql',
  'graphql',
  '@prisma/client',
  '@prisma/client-runtime-utils',
  'prisma',
];

export class Workspace {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'prisma-nestjs-')));

  constructor() {
    process.once('exit', () => removeScratch(this.folder));
    writeFileSync(join(this.folder, 'package.json'), '{ "type": "module" }\n');
    this.link('prisma-nestjs', PACKAGE_FOLDER);
    for (const name of LINKED) this.link(name, packageFolder(name));
  }

  async generate(files: SchemaFile[]): Promise<void> {
    mkdirSync(join(this.folder, 'schema'));
    for (const [index, { lines }] of files.entries())
      writeFileSync(join(this.folder, `schema/${index}.prisma`), lines.join(''));
    await generate('schema', this.folder, (text) =>
      text.replace(
        /\S*schema[\\/](\d+)\.prisma/g,
        (_, index: string) => files[Number(index)]!.path,
      ),
    );
  }

  private link(name: string, target: string | undefined): void {
    if (!target) return;
    const path = join(this.folder, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path, 'junction');
  }
}
