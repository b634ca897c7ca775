import { generate } from './generate.js';
import { defaultOutput } from './options/project.js';
import { answerPrisma } from './prisma/answer-prisma.js';

answerPrisma({
  manifest: (config) => ({
    prettyName: 'NestJS GraphQL classes',
    defaultOutput: defaultOutput(config.sourceFilePath),
  }),
  generate,
});
