import { InputError } from '../../../input/src/input-error.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { writeAll } from '../file-changes.js';
import {
  blocksOf,
  locateSchema,
  readSchemaToEdit,
  textsOf,
  type Block,
  type SchemaFile,
} from '../schema/schema-files.js';

export function remove(name: string, options: { schema?: string; force?: boolean }): void {
  const blocks = readSchemaToEdit(locateSchema(options.schema)).flatMap(blocksOf);
  const models = blocks.filter(({ kind }) => kind === 'model' || kind === 'view');
  const model = models.find((block) => block.name === name);
  if (!model)
    throw new InputError(
      `The schema has no model ${name}. ${suggestion(
        name,
        models.map((block) => block.name),
      )}`,
    );

  const others = blocks.filter((block) => block !== model && block.kind !== 'enum');
  const relations = others.flatMap((block) =>
    block.entries.filter(({ type }) => type === name).map((entry) => ({ block, entry })),
  );
  const holder = relations.find(({ entry }) => /\bfields\s*:/.test(entry.code));
  if (holder && !options.force) {
    const { block, entry } = holder;
    throw new InputError(
      `${block.file.path}:${entry.index + 1}: ${block.name}.${entry.name} refers to ${name}. Remove ${block.name} ` +
        'first, or add --force to remove that field and keep its key as a plain column.',
    );
  }
  // Those that `add` would have made: right after the model, named after it, and used by it alone.
  const uses = (block: Block, type: string): boolean =>
    block.entries.some((entry) => entry.type === type);
  const enums: Block[] = [];
  for (const block of blocks.slice(blocks.indexOf(model) + 1)) {
    if (block.file !== model.file || block.kind !== 'enum' || !block.name.startsWith(name)) break;
    if (uses(model, block.name) && !others.some((other) => uses(other, block.name)))
      enums.push(block);
  }

  const removed = new Map<SchemaFile, Set<number>>();
  const mark = (file: SchemaFile, start: number, end: number, withBlank: boolean): void => {
    const lines = removed.get(file) ?? new Set<number>();
    let first = start;
    while (file.lines[first - 1]?.trimStart().startsWith('///')) first--;
    if (withBlank && file.lines[first - 1]?.trim() === '') first--;
    for (let index = first; index <= end; index++) lines.add(index);
    removed.set(file, lines);
  };
  for (const { file, start, end } of [model, ...enums]) mark(file, start, end, true);
  for (const { block, entry } of relations) mark(block.file, entry.index, entry.index, false);
  for (const [file, lines] of removed) {
    const hasFinalBreak = /[\r\n]$/.test(file.lines.at(-1)!);
    file.lines = file.lines.filter((_, index) => !lines.has(index));
    if (!hasFinalBreak) file.lines = [file.lines.join('').replace(/\r?\n$|\r$/, '')];
  }
  writeAll(textsOf(removed.keys()));
  const also = [
    ...enums.map((block) => block.name),
    ...relations.map(({ block, entry }) => `${block.name}.${entry.name}`),
  ];
  console.log(`Removed ${[name, ...also].join(', ')}.`);
}
