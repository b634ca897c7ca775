// Another checkout of this package, to measure a change against in the same run.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { generateProjects } from './project.js';

export interface Baseline {
  /** Its own server script, so that it runs on its own Nest and Prisma. */
  server: string;
  project: string;
  remove(): void;
}

export async function openBaseline(checkout: string): Promise<Baseline> {
  const built = join(checkout, 'apps/bench/dist/serving');
  if (!existsSync(built))
    throw new Error(`${checkout} has no built benchmark. Run bench:serving there once.`);
  const theirs = (await import(pathToFileURL(join(built, 'project.js')).href)) as {
    generateProjects: typeof generateProjects;
  };
  const scratch = join(checkout, 'apps/bench/.tmp');
  mkdirSync(scratch, { recursive: true });
  const workspace = mkdtempSync(join(scratch, 'baseline-'));
  return {
    server: join(built, 'servers/main.js'),
    project: theirs.generateProjects(workspace).plain,
    remove: () => rmSync(workspace, { recursive: true }),
  };
}
