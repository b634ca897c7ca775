// A Prisma schema as lines, so that an edit leaves every other line as it was.
import { visible } from '../../../generator/src/annotations/near-misses.js';
import { scanLines, splitLines } from '../../../generator/src/prisma/schema-text.js';
import { InputError } from '../../../input/src/input-error.js';
import { Notes } from '../draft/notes.js';
import type { Files } from '../file-changes.js';
import { pathsOf, savedSchema, schemaContent } from './encodings.js';

export { findSchema, locateSchema, requireSchema } from './find-schema.js';

export interface SchemaFile {
  path: string;
  /** Each with its own line ending, of which the last may have none. */
  lines: string[];
}

export interface Block {
  file: SchemaFile;
  kind: string;
  name: string;
  /** The lines of its braces. */
  start: number;
  end: number;
  /** Its lines that have more than a comment. */
  entries: Entry[];
}

export interface Entry {
  index: number;
  /** Without comments. */
  code: string;
  /** Of a field: its name, and its type without `?` or `[]`. */
  name: string;
  type: string;
}

const NAME = String.raw`[\p{L}\p{N}_-]+`;
const OPENING = new RegExp(
  String.raw`^(model|view|enum|type|datasource|generator)\s*(${NAME})\s*\{([^]*)$`,
  'u',
);
const FIELD = new RegExp(String.raw`^(${NAME})(?:\s+(${NAME}))?`, 'u');
/** What word processors and web pages put in. Prisma says only that the line is not valid. */
const FOREIGN = /[“”„‘’]|(?!\t)[\p{Cc}\p{Cf}]/u;

/** For what it says, however it was saved. Whatever in it may surprise is noted. */
export function readSchemaFiles(path: string): SchemaFile[] {
  const notes = new Notes();
  const files = pathsOf(path).map((item) => schemaFile(item, schemaContent(item, notes)));
  notes.print();
  return files;
}

/** With every byte as it was saved, to be written back. */
export function readSchemaToEdit(path: string): SchemaFile[] {
  return pathsOf(path).map((item) => schemaFile(item, savedSchema(item)));
}

export function schemaFile(path: string, text: string): SchemaFile {
  return { path, lines: splitLines(text) };
}

export function blocksOf(file: SchemaFile): Block[] {
  const refuse = (index: number, problem: string): InputError =>
    new InputError(`${file.path}:${index + 1}: ${problem}`);
  const blocks: Block[] = [];
  let open: Block | undefined;
  const lines = scanLines(file.lines.join('').replace(/^\uFEFF/, ''));
  for (const [index, { code, syntax }] of lines.entries()) {
    const [foreign] = FOREIGN.exec(syntax) ?? [];
    if (foreign)
      throw refuse(
        index,
        /\p{P}/u.test(foreign)
          ? `this line has the curly quote ${foreign}. Write a straight one: "`
          : `this line has the invisible character ${visible(foreign)}. Remove it.`,
      );
    if (/^\}./.test(code)) throw refuse(index, 'put this closing brace on a line of its own.');
    const [, kind, name, rest] = OPENING.exec(code) ?? [];
    if (kind && name) {
      if (open) break;
      open = { file, kind, name, start: index, end: index, entries: [] };
    } else if (open && code !== '' && code !== '}') {
      const [, field = '', type = ''] = FIELD.exec(code) ?? [];
      open.entries.push({ index, code, name: field, type });
    }
    if (open && (code === '}' || rest?.trim() === '}')) {
      blocks.push({ ...open, end: index });
      open = undefined;
    }
  }
  if (open)
    throw refuse(
      open.start,
      `${open.kind} ${open.name} has no closing brace on a line of its own.`,
    );
  return blocks;
}

/** The text of `name = "text"` in a datasource or a generator. */
export function setting(block: Block | undefined, name: string): string | undefined {
  const text = /^[^=]*=[\s[]*("(?:[^"\\]|\\.)*")/.exec(
    block?.entries.find((entry) => entry.name === name)?.code ?? '',
  )?.[1];
  return text?.slice(1, -1).replace(/\\(.)/g, '$1');
}

/** What the database calls a field or an enum's value. */
export function mappedName({ name, code }: Entry): string {
  return mapArgument(/(?<!@)@map\s*\(.*/.exec(code)?.[0]) ?? name;
}

export function tableName({ name, entries }: Block): string {
  return mapArgument(entries.find(({ code }) => /^@@map\b/.test(code))?.code) ?? name;
}

function mapArgument(code = ''): string | undefined {
  return /^[^"]*"((?:[^"\\]|\\.)*)"/.exec(code)?.[1]!.replace(/\\(.)/g, '$1');
}

export function ourGenerator(blocks: Block[]): Block | undefined {
  return blocks.find(
    (block) => block.kind === 'generator' && setting(block, 'provider') === 'prisma-nestjs',
  );
}

function lineEnding({ lines }: SchemaFile): string {
  return /\r?\n$|\r$/.exec(lines[0] ?? '')?.[0] ?? '\n';
}

export function insertLines(file: SchemaFile, index: number, lines: string[]): void {
  file.lines.splice(index, 0, ...lines.map((line) => line + lineEnding(file)));
}

/** After a blank line. A file that has no final line break still has none. */
export function appendBlock(file: SchemaFile, lines: string[]): void {
  const ending = lineEnding(file);
  const text = file.lines.join('');
  const block = lines.join(ending);
  file.lines = schemaFile(
    file.path,
    text + (/[\r\n]$|^$/.test(text) ? ending + block + ending : ending + ending + block),
  ).lines;
}

export function textsOf(files: Iterable<SchemaFile>): Files {
  return new Map([...files].map(({ path, lines }) => [path, lines.join('')]));
}
