// Turns any Prisma schema into one for embedded SQLite. Lines keep their numbers, so errors point at the user's own.
import { InputError } from '../../../input/src/input-error.js';
import type { Notes } from '../draft/notes.js';
import {
  appendBlock,
  blocksOf,
  setting,
  type Block,
  type Entry,
  type SchemaFile,
} from '../schema/schema-files.js';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
/** Arguments, which may hold strings and one more level of parentheses. */
const ARGUMENTS = String.raw`\((?:${STRING}|\((?:${STRING}|[^"()])*\)|[^"()])*\)`;

/** The annotations whose values, rules, types or meanings would come from the app's own code. */
const NEEDS_APP = new RegExp(
  String.raw`@@?NestJS\.(?:computed|restricted|scalar|json|filter)\b(?:${ARGUMENTS})?`,
  'g',
);
/** Its first group is a string, which is to be kept. */
const outsideStrings = (pattern: string): RegExp => new RegExp(`(${STRING})|${pattern}`, 'g');

export function adaptToSqlite(files: SchemaFile[], notes: Notes): void {
  const blocks = files.flatMap(blocksOf);
  const datasource = blocks.find(({ kind }) => kind === 'datasource');
  const provider = setting(datasource, 'provider') ?? 'sqlite';
  if (provider === 'mongodb')
    throw new InputError(
      `${datasource!.file.path} is for MongoDB, whose ids and embedded documents SQLite cannot stand in for.`,
    );
  const models = new Set(
    blocks.filter(({ kind }) => kind === 'model' || kind === 'view').map(({ name }) => name),
  );

  for (const block of blocks) {
    const { file, kind, start, end } = block;
    if (kind === 'datasource') file.lines.fill('\n', start, end + 1);
    else if (kind === 'view') {
      notes.add(block.name, 'is a view, so an empty table stands in for it.');
      file.lines[start] = file.lines[start]!.replace('view', 'model');
      if (!block.entries.some(({ code }) => /@(@?id|@?unique)\b/.test(code)))
        file.lines[end] = `  rowId Int @id @default(autoincrement())\n${file.lines[end]!}`;
    }
    if (provider === 'sqlite' || kind === 'datasource' || kind === 'generator') continue;
    for (const entry of block.entries)
      file.lines[entry.index] =
        `  ${adaptEntry(block, entry, models, notes)}${trailingComment(file.lines[entry.index]!)}\n`;
  }
  for (const file of files) {
    file.lines = file.lines.map((line) => line.replace(/^\uFEFF/, '').replace(NEEDS_APP, ''));
  }
  const [first] = files as [SchemaFile];
  appendBlock(first, ['datasource db {', '  provider = "sqlite"', '}']);
}

function trailingComment(line: string): string {
  return (
    new RegExp(String.raw`^(?:${STRING}|[^"/])*(///.*)`).exec(line)?.[1]?.replace(/^/, ' ') ?? ''
  );
}

function adaptEntry(
  block: Block,
  { name, type, code }: Entry,
  models: Set<string>,
  notes: Notes,
): string {
  const note = (story: string): void => notes.add(`${block.name}.${name}`, story);
  if (/^@@(schema|fulltext|index|shardKey)\b/.test(code)) return '';
  let text = code
    .replace(
      new RegExp(String.raw`${STRING}|@db\.\w+(?:${ARGUMENTS})?|\bmap:\s*${STRING}\s*,?`, 'g'),
      (match) => (match.startsWith('"') ? match : ''),
    )
    .replace(
      outsideStrings(String.raw`\(?\b(?:length|clustered|sort):\s*\w+\)?`),
      (match, string?: string) =>
        string ??
        (match.startsWith('(') === match.endsWith(')') ? '' : match.replace(/[^()]/g, '')),
    )
    .replace(outsideStrings(String.raw`,\s*\)`), (_, string?: string) => string ?? ')')
    .replace(/\bsequence\([^)]*\)/, 'autoincrement()');
  if (block.kind === 'enum' || name === '') return text;

  const setDefault = (attribute: string): string =>
    text.replace(new RegExp(`@default${ARGUMENTS}`), attribute);
  const isId = /@id\b/.test(text);
  const isKey =
    isId ||
    block.entries.some((other) =>
      new RegExp(String.raw`(@@id\(|fields:)[^\]]*\b${name}\b`).test(other.code),
    );
  const withoutDefault = (): string =>
    setDefault('').replace(/^\w+\s+\w+(?=\s|$)/, isKey ? '$&' : '$&?');

  if (/^\w+\s+\w+\[\]/.test(text) && !models.has(type)) {
    note('SQLite has no lists of values, so it is Json.');
    text = text.replace(/^(\w+\s+)\w+\[\]/, '$1Json');
    return withoutDefault();
  }
  const isGenerated = text.includes('@default(dbgenerated');
  if (isGenerated && type === 'String' && /uuid/i.test(text)) return setDefault('@default(uuid())');
  if (isGenerated && type === 'DateTime') return setDefault('@default(now())');
  const isNumbered = text.includes('autoincrement()');
  if (
    !isGenerated &&
    (isNumbered ? isId && type === 'Int' : type !== 'Json' || !text.includes('@default('))
  )
    return text;
  note('SQLite cannot have its default, so it has none.');
  return withoutDefault();
}
