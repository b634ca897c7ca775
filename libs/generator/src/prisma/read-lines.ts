import type { Readable } from 'node:stream';

const NEWLINE = 10;

/** Enough for some 400 models. Memory that is never written to costs nothing. */
const FIRST_SIZE = 2 ** 27;

/** Hands over each line as bytes, which are overwritten once `onLine` has returned. */
export function readLines(
  input: Readable,
  onLine: (line: Buffer) => void,
  firstSize = FIRST_SIZE,
): void {
  let line = Buffer.allocUnsafe(firstSize);
  let length = 0;
  const append = (bytes: Buffer): void => {
    if (length + bytes.length > line.length) {
      const larger = Buffer.allocUnsafe(2 * (length + bytes.length));
      line.copy(larger, 0, 0, length);
      line = larger;
    }
    length += bytes.copy(line, length);
  };
  input.on('data', (chunk: Buffer) => {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      append(chunk.subarray(start, end));
      onLine(line.subarray(0, length));
      length = 0;
    }
    append(chunk.subarray(start));
  });
}
