// New lines in a model that the schema has already.
import { InputError } from '../../../input/src/input-error.js';
import type { Draft, DraftModel } from '../draft/draft.js';
import type { Naming } from '../draft/name-draft.js';
import { columnLine, columnList, type Line } from '../draft/print-fields.js';
import { aligned } from '../draft/print-schema.js';
import { insertLines, type Block } from '../schema/schema-files.js';

export function requireNewColumns({ name, file, start, entries }: Block, draft: Draft): void {
  const refuse = (index: number, problem: string): InputError =>
    new InputError(
      `${file.path}:${index + 1}: the schema has the model ${name} already, ${problem}`,
    );
  const { id, columns } = draft.models[0]!;
  for (const column of columns) {
    const rival = entries.find((entry) => entry.name.toLowerCase() === column.name.toLowerCase());
    if (rival) throw refuse(rival.index, `with the field ${rival.name}.`);
  }
  if (id.length > 0 || draft.relations.length > 0)
    throw refuse(start, 'and "add" can give it only columns. Write an id or a relation by hand.');
  if (!entries.some((entry) => entry.name !== ''))
    throw refuse(start, 'with no field on a line of its own. Edit it by hand.');
}

/** The draft's model has the new columns, and an id that was made up for it. */
export function insertColumns(
  block: Block,
  model: DraftModel,
  naming: Naming,
  provider: string,
): void {
  const columns = model.columns.filter((column) => !model.id.includes(column));
  const indexes = columns
    .filter(({ indexed, unique }) => indexed && !unique)
    .map((column) => `  @@index(${columnList([column], naming)})`);
  const needsGap = indexes.length > 0 && block.entries.at(-1)!.name !== '';
  insertLines(block.file, block.end, needsGap ? ['', ...indexes] : indexes);
  insertFields(
    block,
    columns.map((column) => columnLine(column, model, naming, provider)),
  );
}

/** After the last field, and in line with it. */
export function insertFields({ file, entries }: Block, lines: Line[]): void {
  const fields = entries.filter(({ name }) => name !== '');
  const { index } = fields.at(-1)!;
  const [, indent = '  ', name = ''] = /^(\s*)(\w+\s+)/.exec(file.lines[index]!) ?? [];
  const typeWidth = Math.max(
    0,
    ...fields.map(({ code }) => /^\w+\s+(\S+\s+)@/.exec(code)?.[1]?.length ?? 0),
  );
  insertLines(file, index + 1, aligned(lines, [name.length - 1, typeWidth - 1], indent));
}
