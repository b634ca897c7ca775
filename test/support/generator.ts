import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { generate } from '../../libs/generator/src/generate.js';
import { prismaGenerate, writeFiles } from './prisma-cli.js';
import { readTree, removeFolder, scratchFolder } from './project.js';

/**
 * Has Prisma read some models once, and gives a function that runs the generator on them.
 * `comments` stands in for `///` comments, by `Model` or `Model.field`.
 */
export function useGenerator(models, provider = 'sqlite') {
  let folder;
  let request;
  let runs = 0;
  beforeAll(async () => {
    folder = scratchFolder();
    const capture = 'generator capture {\n  provider = "node test/support/capture-request.js"\n}';
    writeFiles(folder, {
      'schema.prisma': `datasource db {\n  provider = "${provider}"\n}\n${capture}\n${models}`,
    });
    await prismaGenerate(join(folder, 'schema.prisma'));
    request = readFileSync(join(folder, 'request.json'), 'utf8');
  });
  afterAll(() => removeFolder(folder));

  const run = ({
    config = {},
    comments = {},
    output = run.newOutput(),
    otherGenerators = [],
  } = {}) => {
    const { dmmf, generator, ...rest } = JSON.parse(request);
    for (const [place, documentation] of Object.entries(comments)) {
      const [owner, member] = place.split('.');
      const entity = [...dmmf.datamodel.models, ...dmmf.datamodel.enums].find(
        ({ name }) => name === owner,
      );
      Object.assign(
        member ? (entity.fields ?? entity.values).find(({ name }) => name === member) : entity,
        { documentation },
      );
    }
    generate({
      ...rest,
      dmmf,
      otherGenerators,
      generator: { ...generator, config, output: { value: output } },
    });
    return readTree(output);
  };
  run.newOutput = () => join(folder, `run-${++runs}`);
  return run;
}

export const PLOTS = `
enum Soil {
  CLAY
  SAND
}

model Plot {
  id     Int     @id
  label  String
  soil   Soil?
  plants Plant[]
}

model Plant {
  id     Int    @id
  name   String
  height Int?
  plotId Int
  plot   Plot   @relation(fields: [plotId], references: [id])
}`;
