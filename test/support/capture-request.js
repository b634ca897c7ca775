// A Prisma generator that saves what Prisma asks of it, so that tests can ask it again in-process.
import { writeFileSync } from 'node:fs';
import helper from '@prisma/generator-helper';

helper.generatorHandler({
  onManifest: () => ({ defaultOutput: 'request.json' }),
  onGenerate: async (request) =>
    writeFileSync(request.generator.output.value, JSON.stringify(request)),
});
