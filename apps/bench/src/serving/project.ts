// The servers' scripts and generated code. They lie inside a checkout of this package, so that
// they run on its build, its generator and its libraries.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject } from '../generate-project.js';
import { printModels } from './models.js';

const BENCH = join(import.meta.dirname, '../..');

export interface Variant {
  isIndexed: boolean;
  /** Prisma's `relationJoins`. */
  joins: boolean;
}

export class Project {
  readonly server: string;
  private readonly folder: string;
  private readonly isOwn: boolean;

  constructor(
    private readonly provider: string,
    private readonly checkout = join(BENCH, '../..'),
  ) {
    if (!existsSync(join(checkout, 'dist/esm')))
      throw new Error(`${checkout} is not built. Run npm ci and npm run build there.`);
    const scratch = join(checkout, 'apps/bench/.tmp');
    mkdirSync(scratch, { recursive: true });
    this.folder = mkdtempSync(join(scratch, 'serving-'));
    this.isOwn = join(checkout, 'apps/bench') === BENCH;
    writeFileSync(join(this.folder, 'package.json'), '{ "type": "module" }\n');
    writeFileSync(
      join(this.folder, 'tsconfig.json'),
      '{ "compilerOptions": { "module": "nodenext" } }\n',
    );
    const [servers, copy] = [join(import.meta.dirname, 'servers'), join(this.folder, 'servers')];
    if (!this.isOwn) cpSync(servers, copy, { recursive: true });
    this.server = join(this.isOwn ? servers : copy, 'main.js');
  }

  /** The folder of a Prisma client, our resolvers and Pothos's data model. It is made when first asked for. */
  generated({ isIndexed, joins }: Variant): string {
    const folder = join(
      this.folder,
      `${isIndexed ? 'indexed' : 'unindexed'}${joins ? '-joins' : ''}`,
    );
    if (existsSync(folder)) return folder;
    mkdirSync(folder);
    const blocks = [...generators(joins, this.isOwn), printModels(this.provider, isIndexed)];
    writeFileSync(join(folder, 'schema.prisma'), blocks.join('\n\n'));
    generateProject(folder, this.checkout);
    return folder;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}

function generators(joins: boolean, isOwn: boolean): string[] {
  const client = `generator client {
  provider            = "prisma-client"
  output              = "./client"
  importFileExtension = "js"
  previewFeatures     = ${JSON.stringify(joins ? ['relationJoins'] : [])}
}`;
  const api = `generator api {
  provider = "prisma-nestjs"
  output   = "./api"
    extras   = ${JSON.stringify(isOwn ? ['connections', 'rest'] : ['connections'])}
}`;
  const pothos = `generator pothos {
  provider = "prisma-pothos-types"
  output   = "./pothos.ts"
}`;
  return isOwn ? [client, api, pothos] : [client, api];
}
