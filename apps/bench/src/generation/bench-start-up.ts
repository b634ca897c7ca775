import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { printRatio, printTable, seconds, secondsWithRange } from '../report.js';
import { interleave, median } from '../rounds.js';
import { buildOurApp, buildPeerApp, type App } from './apps.js';
import type { Plan } from './plan.js';
import { Project } from './project.js';
import { withActions, type Schema } from './schemas.js';
import type { StartUp } from './start-app.js';

const READS = ['findOne', 'findMany', 'count'];

type Results = Map<App, StartUp[]>;

export function benchStartUp({ medium, large, rounds, largeOnly, folder }: Plan): void {
  const build = (schema: Schema, options?: string): App =>
    buildOurApp(new Project(folder, schema), options);
  const largeApps = [
    build(large),
    build({ ...large, name: `${large.name}-sharedNestedInputs` }, 'sharedNestedInputs = true'),
  ];
  if (largeOnly) return printResults(interleave(largeApps, rounds, start));

  const ours = build(medium);
  const peer = buildPeerApp(new Project(join(folder, 'peer'), medium));
  const apps = [
    ours,
    peer,
    build(withActions(medium, READS)),
    ...largeApps,
    build(withActions(large, READS)),
  ];
  const results = interleave(apps, rounds, start);
  const figures = figuresOf(results);

  for (const name of ['operations', 'relations'] as const) {
    const [own, other] = [ours, peer].map((app) => figures(app, name)[0]);
    if (own !== other)
      throw new Error(`The two apps must be alike, but have ${own} and ${other} ${name}.`);
  }
  printResults(results);
  const label = `Ready on ${medium.name}, to prisma-nestjs-graphql`;
  printRatio(label, figures(ours, 'readyMs'), figures(peer, 'readyMs'), 1);
}

function figuresOf(results: Results): (app: App, name: keyof StartUp) => number[] {
  return (app, name) => results.get(app)!.map((run) => run[name]);
}

function printResults(results: Results): void {
  const figures = figuresOf(results);
  const megabytes = (bytes: number[]): number => Math.round(median(bytes) / 2 ** 20);
  printTable(
    [...results.keys()].map((app) => ({
      Schema: app.schema,
      Classes: app.generator,
      Operations: figures(app, 'operations')[0]!,
      Types: figures(app, 'types')[0]!,
      'Import, s': seconds(figures(app, 'importMs')),
      'Ready, s': secondsWithRange(figures(app, 'readyMs')),
      'CPU, s': seconds(figures(app, 'cpuMs')),
      'First query, s': seconds(figures(app, 'firstQueryMs')),
      'Peak RSS, MB': megabytes(figures(app, 'peakBytes')),
      'Heap, MB': megabytes(figures(app, 'heapBytes')),
    })),
  );
}

function start({ entry }: App): StartUp {
  const output = execFileSync(
    process.execPath,
    ['--expose-gc', join(import.meta.dirname, 'start-app.js'), entry],
    { encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: '' } },
  );
  return JSON.parse(output) as StartUp;
}
