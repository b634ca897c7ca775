import { printRatio, printTable, seconds, secondsWithRange } from '../report.js';
import { interleave } from '../rounds.js';
import type { Plan } from './plan.js';
import { Project, type Generator } from './project.js';
import { syntheticSchema, type Schema } from './schemas.js';

const OPEN_FILES = 256;

interface Case {
  project: Project;
  generator: Generator;
  options?: string;
}

export function benchGeneration({ medium, large, rounds, folder }: Plan): void {
  const on = (schema: Schema, generator: Generator, options?: string): Case => ({
    project: new Project(folder, schema),
    generator,
    options,
  });
  const javaScript = 'emitTranspiled = true';
  const cases = {
    medium: on(medium, 'prisma-nestjs'),
    mediumJavaScript: on(medium, 'prisma-nestjs', javaScript),
    mediumClient: on(medium, 'prisma-client'),
    mediumPeer: on(medium, 'prisma-nestjs-graphql'),
    large: on(large, 'prisma-nestjs'),
    largeJavaScript: on(large, 'prisma-nestjs', javaScript),
    largeClient: on(large, 'prisma-client'),
    few: on(syntheticSchema(50), 'prisma-nestjs'),
    many: on(syntheticSchema(500), 'prisma-nestjs'),
  };
  const results = interleave(Object.values(cases), rounds, ({ project, generator, options }) =>
    // The others open many files at once, and are left the system's limit.
    project.generate(generator, {
      options,
      openFiles: generator === 'prisma-nestjs' ? OPEN_FILES : 0,
    }),
  );
  const step = (item: Case): number[] => results.get(item)!.map(({ stepMs }) => stepMs);

  printTable(
    [...results].map(([item, runs]) => ({
      Schema: item.project.schema.name,
      Generator: item.generator + (item.options ? ', JavaScript' : ''),
      'Step, s': secondsWithRange(step(item)),
      'Command, s': seconds(runs.map(({ commandMs }) => commandMs)),
      Files: runs[0]!.files,
    })),
  );
  const compare = (label: string, ours: Case, other: Case, target: number): void =>
    printRatio(label, step(ours), step(other), target);
  const [peer, client] = [
    `${medium.name}, to prisma-nestjs-graphql`,
    `${large.name}, to prisma-client`,
  ];
  compare(`TypeScript on ${peer}`, cases.medium, cases.mediumPeer, 0.1);
  compare(`JavaScript on ${peer}`, cases.mediumJavaScript, cases.mediumPeer, 0.1);
  compare(`TypeScript on ${client}`, cases.large, cases.largeClient, 1);
  compare(`JavaScript on ${client}`, cases.largeJavaScript, cases.largeClient, 1);
  compare('500 models, to 50', cases.many, cases.few, 12);
}
