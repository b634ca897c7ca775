// A schema as it is written, for what Prisma does not pass on.
import { readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

/** A string or a comment. Each also matches where it is left open, or every opening would be scanned to the end. */
const STRING_OR_COMMENT =
  /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"?|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g;

export interface SchemaLine {
  /** Without comments, and trimmed. */
  code: string;
  /** The same, with its strings emptied. */
  syntax: string;
  /** With its slashes. Of a block comment, only that there is one. */
  comment: string;
}

/** The files that Prisma reads for a path, which may be a folder's. */
export function schemaPaths(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.prisma') && !name.split(sep).includes('node_modules'))
    .sort()
    .map((name) => join(path, name));
}

/** Each with its own ending. As for Prisma, that is LF, CRLF or CR. */
export function splitLines(text: string): string[] {
  return text.split(/(?<=\n|\r(?!\n))/);
}

export function scanLines(text: string): SchemaLine[] {
  const lines: SchemaLine[] = [{ code: '', syntax: '', comment: '' }];
  const append = (part: string, add: (line: SchemaLine, piece: string) => void): void => {
    for (const [index, piece] of part.split(/\r\n?|\n/).entries()) {
      if (index > 0) lines.push({ code: '', syntax: '', comment: '' });
      add(lines.at(-1)!, piece);
    }
  };
  const addCode = (line: SchemaLine, code: string, syntax = code): void => {
    line.code += code;
    line.syntax += syntax;
  };
  let position = 0;
  for (const { 0: token, index } of text.matchAll(STRING_OR_COMMENT)) {
    append(text.slice(position, index), addCode);
    if (token.startsWith('"')) addCode(lines.at(-1)!, token, '""');
    else append(token, (line) => (line.comment = token.startsWith('//') ? token : '/*'));
    position = index + token.length;
  }
  append(text.slice(position), addCode);
  return lines.map(({ code, syntax, comment }) => ({ code: code.trim(), syntax, comment }));
}
