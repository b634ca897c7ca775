import { setFlagsFromString } from 'node:v8';
import { generate } from './generate.js';
import { defaultOutput } from './options/project.js';
import { answerPrisma } from './prisma/answer-prisma.js';

// A generation ends before most optimized code has repaid its compiling, which on Node 20 is a
// third of the processor time. Later versions of V8 do not have this flag.
if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=2000000');

answerPrisma({
  manifest: (config) => ({
    prettyName: 'NestJS GraphQL classes',
    defaultOutput: defaultOutput(config.sourceFilePath),
  }),
  generate,
});
