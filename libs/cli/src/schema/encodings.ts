// The text of a schema's files. Prisma reads only UTF-8 with no byte-order mark, and editors save much else.
import { isUtf8 } from 'node:buffer';
import { lostAnnotations } from '../../../generator/src/annotations/lost-annotations.js';
import { schemaPaths } from '../../../generator/src/prisma/schema-text.js';
import { InputError } from '../../../input/src/input-error.js';
import { LIMITS } from '../../../input/src/limits.js';
import { readBytes } from '../../../input/src/read-text.js';
import { TextFile } from '../../../input/src/text-file.js';
import type { Notes } from '../draft/notes.js';

const MARK = '\uFEFF';
/** DOS ended a text with it, and `copy` still does. */
const END_OF_FILE = '\x1A';

export function pathsOf(schema: string): string[] {
  const paths = schemaPaths(schema);
  if (paths.length === 0) throw new InputError(`${schema} holds no .prisma file.`);
  return paths;
}

/** With no byte-order mark, it is valid UTF-8 in which every other byte is zero. */
const isUtf16 = (bytes: Buffer): boolean => bytes.subarray(0, 4).includes(0);
const isPlain = (bytes: Buffer): boolean => isUtf8(bytes) && !isUtf16(bytes);

export function savedSchema(path: string): string {
  const bytes = readBytes(path, LIMITS.textBytes);
  if (isPlain(bytes)) return bytes.toString();
  const likely = isUtf16(bytes) ? ' It looks like UTF-16, which PowerShell writes for ">".' : '';
  throw new InputError(
    `${path} is not in UTF-8, which is all that Prisma reads.${likely} Save it as UTF-8, with no byte-order mark.`,
  );
}

export function requireReadable(path: string): void {
  if (!savedSchema(path).startsWith(MARK)) return;
  throw new InputError(
    `${path} starts with a byte-order mark, which Prisma refuses. Save it as UTF-8 without one.`,
  );
}

export function schemaContent(path: string, notes: Notes): string {
  const bytes = readBytes(path, LIMITS.textBytes);
  const decoded = isPlain(bytes)
    ? bytes.toString()
    : new TextFile(path, bytes, (story) => notes.add(path, story)).text;
  // Prisma ends a line at a CR too, but does not count it in the places of its errors.
  const text = (decoded.endsWith(END_OF_FILE) ? decoded.slice(0, -1) : decoded)
    .replaceAll('\r\r\n', '\r\n')
    .replace(/\r(?!\n)/g, '\n');
  // The generator's own warnings are not shown where a command runs it.
  for (const { line, problem, isWarning } of lostAnnotations(text))
    if (isWarning) notes.add(`${path}:${line}`, problem);
  return text;
}
