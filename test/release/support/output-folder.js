import { join } from 'node:path';
import { prismaGenerate, writeFiles } from '../../support/prisma-cli.js';

/** Runs our generator alone, and gives its output folder. JavaScript output has a package.json. */
export async function generateOutput(folder, models, { emitTranspiled }) {
  writeFiles(folder, {
    'schema.prisma': `datasource db {
  provider = "sqlite"
}

generator nestjs {
  provider       = "prisma-nestjs"
  output         = "./output"
  emitTranspiled = ${emitTranspiled}
}

${models}`,
  });
  await prismaGenerate(join(folder, 'schema.prisma'));
  return join(folder, 'output');
}
