// Most of a request is DMMF's input types, of which the generator reads about one in ten. Parsing
// the rest, and then collecting it, would take as long as generating does.
import type { GeneratorOptions } from '@prisma/generator-helper';

/** No text from a schema can look like this, since a quote in a JSON string is escaped. */
const LIST_START = '"inputObjectTypes":{"prisma":[';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const COMMA = 0x2c;

/** JSON.parse, except that each input type is parsed when something other than its name is read. */
export function parseRequest(line: Buffer): unknown {
  const found = line.indexOf(LIST_START);
  if (found < 0) return JSON.parse(line.toString());

  const first = found + LIST_START.length;
  const types: unknown[] = [];
  let position = first;
  while (line[position] === OPEN_BRACE) {
    const end = endOfObject(line, position);
    types.push(parsedOnUse(line, position, end));
    position = line[end] === COMMA ? end + 1 : end;
  }

  const rest = line.toString('utf8', 0, first) + line.toString('utf8', position);
  const request = JSON.parse(rest) as { params: GeneratorOptions };
  Object.assign(request.params.dmmf.schema.inputObjectTypes, { prisma: types });
  return request;
}

function endOfObject(bytes: Buffer, start: number): number {
  const { length } = bytes;
  let depth = 0;
  for (let at = start; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_BRACE) depth++;
    else if (byte === CLOSE_BRACE && --depth === 0) return at + 1;
  }
  throw new SyntaxError("Prisma's request ends too soon.");
}

function parsedOnUse(bytes: Buffer, start: number, end: number): unknown {
  let parsed: Record<string | symbol, unknown> | undefined;
  const parse = (): NonNullable<typeof parsed> =>
    (parsed ??= JSON.parse(bytes.toString('utf8', start, end)) as NonNullable<typeof parsed>);
  const name = /^\{"name":"(\w+)"/.exec(
    bytes.toString('latin1', start, Math.min(end, start + 200)),
  );
  if (!name) return parse();
  return new Proxy<Record<string | symbol, unknown>>(
    { name: name[1], toJSON: parse },
    {
      get: (known, key) => known[key] ?? parse()[key],
    },
  );
}
