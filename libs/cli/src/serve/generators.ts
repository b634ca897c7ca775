// Puts the workspace's generators in place of a schema's own. Lines keep their numbers.
import { appendBlock, blocksOf, ourGenerator, type SchemaFile } from '../schema/schema-files.js';

/** The options of the user's generator block that shape the API. */
const KEPT_OPTIONS = ['defaultTake', 'hiddenFields', 'writeOnlyFields', 'readOnlyFields', 'compat'];

export function replaceGenerators(files: SchemaFile[], extras: string[]): void {
  const blocks = files.flatMap(blocksOf);
  const options = (ourGenerator(blocks)?.entries ?? [])
    .filter(({ name }) => KEPT_OPTIONS.includes(name))
    .map(({ code }) => `  ${code}`);
  for (const { file, kind, start, end } of blocks)
    if (kind === 'generator') file.lines.fill('\n', start, end + 1);

  const [first] = files as [SchemaFile];
  appendBlock(first, [
    'generator client {',
    '  provider = "prisma-client-js"',
    '  output = "./client"',
    ...(blocks.some(({ kind }) => kind === 'view') ? ['  previewFeatures = ["views"]'] : []),
    '}',
  ]);
  appendBlock(first, [
    'generator nestjs {',
    '  provider = "prisma-nestjs"',
    '  output = "./api"',
    '  emitTranspiled = true',
    '  moduleFormat = "esm"',
    ...(extras.length > 0 ? [`  extras = ${JSON.stringify(extras)}`] : []),
    ...options,
    '}',
  ]);
}
