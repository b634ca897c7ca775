import helper from '@prisma/generator-helper';
import { generate } from './generate.js';
import { defaultOutput } from './options/project.js';

helper.generatorHandler({
  onManifest: (config) => ({
    prettyName: 'NestJS GraphQL classes',
    defaultOutput: defaultOutput(config.sourceFilePath),
  }),
  onGenerate: (request) => Promise.resolve(generate(request)),
});
