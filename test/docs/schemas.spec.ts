// The samples in Prisma's language and in GraphQL.
import { join, parse as parsePath } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { parse } from 'graphql';
import { prismaGenerate, run, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';
import { BLOCKS, isProject } from './sources.js';

const SCALARS = 'String Int BigInt Float Decimal Boolean DateTime Json Bytes Unsupported'.split(
  ' ',
);

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const samples = BLOCKS.filter(({ language, file }) => language === 'prisma' && !isProject(file));

/** Ends the names of a sample, so that all fit in one schema and an error says which is at fault. */
const suffixOf = ({ file, line }) => `_${parsePath(file).name.replaceAll('-', '_')}_${line}`;

const declarations = (code, kinds) =>
  [...code.matchAll(new RegExp(`^(?:///.*\\n)*(?:${kinds}) (\\w+) \\{\\n([^]*?)^\\}`, 'gm'))].map(
    ([text, name, body]) => ({ text, name, body }),
  );

/** A sample's models and enums, unless they refer to one that it leaves out. */
function modelsOf(sample) {
  const found = declarations(sample.code, 'model|enum');
  const names = found.map(({ name }) => name);
  const types = found.flatMap(({ body }) => [...body.matchAll(/^ +\w+ +(\w+)/gm)]);
  if (types.some(([, type]) => ![...SCALARS, ...names].includes(type))) return [];
  const pattern = new RegExp(`(?<=^(?:model|enum| +\\w+) +)(${names.join('|')})\\b`, 'gm');
  return found.map(({ text }) =>
    text.replace(pattern, `$1${suffixOf(sample)}`).replace(/^ *@@map\(.*\n/m, ''),
  );
}

/** A sample's blocks for our generator, each with folders of its own. */
function generatorsOf(sample) {
  return declarations(sample.code, 'generator')
    .filter(({ body }) => body.includes('"prisma-nestjs"'))
    .map(({ name, body }) => {
      const own = name + suffixOf(sample);
      const options = body
        .replace(/^ *output *=.*\n/m, '')
        .replace(/(reactOutput *=).*/, `$1 "./${own}_web"`);
      return `generator ${own} {\n  output = "./${own}"\n${options}}`;
    });
}

async function generate(name, parts) {
  const schema = ['datasource db {\n  provider = "postgresql"\n}', ...parts].join('\n\n');
  writeFiles(folder, { [`${name}/schema.prisma`]: schema });
  const { code, output } = await prismaGenerate(join(folder, name, 'schema.prisma'), run);
  return code === 0 ? 'accepted' : output;
}

const OURS = 'generator nestjs {\n  provider = "prisma-nestjs"\n  output = "./nestjs"\n}';
const A_MODEL = 'model Post {\n  id Int @id\n  title String\n}';

test('the generator accepts every whole model', async () => {
  const models = samples.flatMap(modelsOf);
  expect(models.join()).toMatch(/@@NestJS\.softDelete.*\nmodel Post_schema_features_\d+ /);
  expect(await generate('models', [OURS, ...models])).toBe('accepted');
});

test('it accepts every generator block', async () => {
  const generators = samples.flatMap(generatorsOf);
  expect(generators.join()).toContain('flatUpdates');
  expect(await generate('generators', [A_MODEL, ...generators])).toBe('accepted');
});

test('a wrong annotation is refused, with the place of its sample', async () => {
  const code = A_MODEL.replace('  title', '  /// @NestJS.hidden\n  title');
  const models = modelsOf({ code, file: 'docs/a-page.md', line: 7 });
  expect(await generate('faulty', [OURS, ...models])).toContain('Post_a_page_7.title');
});

test('every GraphQL sample parses', () => {
  const faultsOf = ({ code, file, line }) => {
    try {
      parse(code);
      return [];
    } catch ({ message, locations }) {
      return [`${file}:${line + locations[0].line - 1}: ${message}`];
    }
  };
  const documents = BLOCKS.filter(({ language }) => language === 'graphql');
  expect(documents.map(({ file }) => file)).toContain('docs/api.md');
  expect(documents.flatMap(faultsOf)).toEqual([]);
  expect(faultsOf({ code: '{\n  a(b: …)\n}', file: 'a.md', line: 4 })).toEqual([
    expect.stringContaining('a.md:5: Syntax Error'),
  ]);
});
