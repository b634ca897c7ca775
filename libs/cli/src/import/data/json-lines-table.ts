// JSON Lines: one object on each line.
import { InputError } from '../../../../input/src/input-error.js';
import { LIMITS } from '../../../../input/src/limits.js';
import { parseJson } from '../../../../input/src/parse-json.js';
import { isPlainObject } from '../../../../schema/src/objects.js';
import type { InputFile } from '../input-file.js';
import type { Row, Table } from './table.js';

export function jsonLinesTable(file: InputFile): Table {
  const { path } = file;
  if (file.start.trim() === '') throw new InputError(`${path} is empty.`);
  function* rows(): Generator<[number, Row]> {
    for (const [number, text] of numberedLines(file)) {
      // Files that were joined have a byte-order mark at the start of each, and old tools end one with Ctrl-Z.
      const line = text.replace(/^\uFEFF/, ' ');
      if (line.trim() === '' || line === '\x1A') continue;
      const row = parseJson(
        line,
        (offset, problem) =>
          new InputError(
            `${path}:${number}:${offset + 1}: ${problem} JSON Lines has one whole object on each line.`,
          ),
      );
      if (!isPlainObject(row))
        throw new InputError(`${path}:${number}: this is not an object, as each line must be.`);
      yield [number, row];
    }
  }
  return {
    name: file.stem,
    origin: path,
    isRomanized: true,
    rows,
    placeOf: (number) => `line ${number}`,
  };
}

function* numberedLines(file: InputFile): Generator<[number, string]> {
  let [rest, count] = ['', 0];
  for (const text of file.texts()) {
    const lines = text.split('\n');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    for (const line of lines) yield [++count, line];
    if (rest.length > LIMITS.rowBytes)
      throw new InputError(
        `${file.path}:${count + 1}: this line is longer than ${LIMITS.rowBytes / 2 ** 20} MB, which is the limit.`,
      );
  }
  yield [count + 1, rest];
}
