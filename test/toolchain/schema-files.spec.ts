import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { PLOTS } from '../support/generator.js';
import { prismaGenerate, run, schemaFor, writeFiles } from '../support/prisma-cli.js';
import { readTree, removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const MODELS = PLOTS.replace(
  'model Plant',
  '/// Grows.\n/// @@NestJS.type("Crop")\n/// Slowly.\nmodel Plant',
);
const header = (settings) => schemaFor('', settings).replace(/generator client \{[^}]*\}/, '');
const PLAIN = header({ provider: 'postgresql', options: 'defaultTake = 20' }) + MODELS;

async function outputOf(name, files) {
  writeFiles(join(folder, name), files);
  const { code, output } = await prismaGenerate(join(folder, name), run);
  return code === 0 ? readTree(join(folder, name, 'nestjs')) : output;
}

test('the way a schema is saved or split makes no difference', async () => {
  const [plot, plant] = MODELS.split(/(?=\/\/\/ Grows)/);
  const inSchemas = MODELS.replaceAll('\n}', '\n  @@schema("garden")\n}');
  const [plain, crlf, cr, split, schemas] = await Promise.all([
    outputOf('plain', { 'schema.prisma': PLAIN }),
    outputOf('crlf', { 'schema.prisma': PLAIN.replaceAll('\n', '\r\n').replace('= 20', '= "20"') }),
    outputOf('cr', { 'schema.prisma': PLAIN.replaceAll('\n', '\r').replaceAll('  ', '\t') }),
    outputOf('split', {
      'schema.prisma': header({ provider: 'postgresql' }),
      'models/a.prisma': plot,
      'models/b.prisma': plant,
    }),
    outputOf('schemas', {
      'schema.prisma':
        header({ provider: 'postgresql', datasourceOptions: 'schemas = ["garden"]' }) + inSchemas,
    }),
  ]);
  expect(plain['crop/model.ts']).toContain("description: 'Grows.\\nSlowly.'");
  // The runtime needs a table's schema for its own SQL.
  const metadata = schemas['metadata.ts'].replaceAll("      dbSchema: 'garden',\n", '');
  expect([crlf, cr, split, { ...schemas, 'metadata.ts': metadata }]).toEqual([
    plain,
    plain,
    plain,
    plain,
  ]);
});

test('a byte-order mark gives the same output, unless Prisma itself refuses the file', async () => {
  const [plain, marked] = await Promise.all([
    outputOf('unmarked', { 'schema.prisma': PLAIN }),
    outputOf('marked', { 'schema.prisma': `\uFEFF${PLAIN}` }),
  ]);
  expect(marked).toEqual(
    typeof marked === 'string' ? expect.stringContaining('Prisma schema validation') : plain,
  );
});

test('what Prisma loses of the files without a word is told', async () => {
  writeFiles(join(folder, 'lost'), {
    'schema.prisma': Buffer.from(`// Café\n${header({ provider: 'postgresql' })}`, 'latin1'),
    'models/a.prisma': `/// @@NestJS.hide\n${PLOTS.replace('  label', '  // @NestJS.hide\n  label')}`,
  });
  const { code, output } = await prismaGenerate(join(folder, 'lost'), run);
  expect(code).toBe(1);
  expect(output).toContain('schema.prisma is not in UTF-8');
  expect(output).toContain('a.prisma:1: @@NestJS.hide has no effect, since Prisma drops');
  expect(output).toContain('a.prisma:10: @NestJS.hide has no effect after two slashes');
});

test("a fault reaches the user through Prisma's CLI", async () => {
  const output = await outputOf('faulty', {
    'schema.prisma': PLAIN.replace('NestJS.type', 'NestJS.typ'),
  });
  expect(output).toMatch(/Plant: Unknown annotation @@NestJS\.typ\. Did you mean @@NestJS\.type\?/);
});
