// A Prisma schema as lines, so that an edit leaves every other line as it was.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { InputError } from '../../../input/src/input-error.js';
import { LIMITS } from '../../../input/src/limits.js';
import { readBytes, readText } from '../../../input/src/read-text.js';
import type { Files } from '../file-changes.js';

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

/** In the order in which Prisma looks. */
const USUAL_PLACES = ['schema.prisma', 'prisma/schema.prisma', 'prisma/schema'];
const CONFIGS = ['prisma.config', '.config/prisma'].flatMap((stem) =>
  ['js', 'ts', 'mjs', 'cjs', 'mts', 'cts'].map((extension) => `${stem}.${extension}`),
);
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;

/** The file or folder that `--schema` names, or else the one that the project's Prisma would use. */
export function findSchema(given: string | undefined, folder = '.'): string | undefined {
  if (given !== undefined) return given;
  const config = CONFIGS.map((name) => join(folder, name)).find((path) => existsSync(path));
  return (
    (config && configuredSchema(config)) ??
    USUAL_PLACES.map((path) => join(folder, path)).find((path) => existsSync(path))
  );
}

/** The file is not run, so the path must be text, or texts that are joined. */
function configuredSchema(config: string): string | undefined {
  const code = readText(config).replace(/^\s*\/\/.*/gm, '');
  const written = /\bschema\s*:\s*((?:path\.)?(?:join|resolve)\([^()]*\)|[^,}\n]*)/.exec(code)?.[1];
  if (written === undefined) return undefined;
  const parts = written
    .replace(/^[\w.]+\((?:\s*(?:__dirname|import\.meta\.dirname),)?|,?\s*\)$/g, '')
    .split(',')
    .map((part) => /^\s*(['"`])([^'"`$]+)\1\s*(\/\/.*)?$/.exec(part)?.[2]);
  if (parts.includes(undefined))
    throw new InputError(`${config} works out its schema's path in code. Name it with --schema.`);
  return join(dirname(config), ...(parts as string[]));
}

export function requireSchema(given: string | undefined): string {
  const path = findSchema(given);
  if (path !== undefined) return path;
  throw new InputError(
    `There is no ${USUAL_PLACES.slice(0, 2).join(' or ')} here. Name the schema with --schema, or make a project with "prisma-nestjs init".`,
  );
}

export function readSchemaFiles(path: string): SchemaFile[] {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const paths = isFolder
    ? readdirSync(path, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.prisma') && !name.split(sep).includes('node_modules'))
        .sort()
        .map((name) => join(path, name))
    : [path];
  if (paths.length === 0) throw new InputError(`${path} holds no .prisma file.`);
  return paths.map((item) => schemaFile(item, utf8(item)));
}

export function schemaFile(path: string, text: string): SchemaFile {
  return { path, lines: text.split(/(?<=\n)/) };
}

function utf8(path: string): string {
  const bytes = readBytes(path, LIMITS.textBytes);
  const text = bytes.toString('utf8');
  if (Buffer.from(text).equals(bytes) && !text.includes('\0')) return text;
  throw new InputError(
    `${path} is not in UTF-8, which is all that Prisma reads. Save it as UTF-8.`,
  );
}

export function blocksOf(file: SchemaFile): Block[] {
  const blanked = file.lines
    .join('')
    .replace(STRING_OR_COMMENT, (text) =>
      text.startsWith('"') ? text : text.replace(/[^\n]/g, ''),
    );
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (const [index, line] of blanked.split('\n').entries()) {
    const code = line.trim();
    const [, kind, name, rest] =
      /^(model|view|enum|type|datasource|generator)\s+(\w+)\s*\{(.*)$/.exec(code) ?? [];
    if (kind && name) {
      if (open) break;
      open = { file, kind, name, start: index, end: index, entries: [] };
    } else if (open && code !== '' && code !== '}') {
      const [, field = '', type = ''] = /^(\w+)(?:\s+(\w+))?/.exec(code) ?? [];
      open.entries.push({ index, code, name: field, type });
    }
    if (open && (code === '}' || rest?.trim() === '}')) {
      blocks.push({ ...open, end: index });
      open = undefined;
    }
  }
  if (open)
    throw new InputError(
      `${file.path}:${open.start + 1}: ${open.kind} ${open.name} has no closing brace.`,
    );
  return blocks;
}

/** The text of `name = "text"` in a datasource or a generator. */
export function setting(block: Block | undefined, name: string): string | undefined {
  const text = /=\s*\[?\s*("(?:[^"\\]|\\.)*")/.exec(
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
  return /"((?:[^"\\]|\\.)*)"/.exec(code)?.[1]!.replace(/\\(.)/g, '$1');
}

export function ourGenerator(blocks: Block[]): Block | undefined {
  return blocks.find(
    (block) => block.kind === 'generator' && setting(block, 'provider') === 'prisma-nestjs',
  );
}

function lineEnding({ lines }: SchemaFile): string {
  return lines[0]?.endsWith('\r\n') ? '\r\n' : '\n';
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
    text + (/\n$|^$/.test(text) ? ending + block + ending : ending + ending + block),
  ).lines;
}

export function textsOf(files: Iterable<SchemaFile>): Files {
  return new Map([...files].map(({ path, lines }) => [path, lines.join('')]));
}
