import { basename } from 'node:path';
import { ByteStream } from '../../../input/src/byte-stream.js';
import { START_LENGTH } from '../../../input/src/csv/layout.js';
import { decodeChunks } from '../../../input/src/decode-chunks.js';
import { withLineFeeds } from '../../../input/src/line-breaks.js';
import { chooseEncoding, type Decoding } from '../../../input/src/read-text.js';
import type { Notes } from '../draft/notes.js';
import type { Reading } from './formats.js';

/** A file to import, of any size: its text comes in parts. */
export class InputFile {
  readonly bytes: ByteStream;
  readonly decoding: Decoding;
  private encoding: string | undefined;
  private others: InputFile[] = [];
  private opening: string | undefined;

  constructor(
    readonly path: string,
    readonly reading: Reading,
    readonly notes: Notes,
  ) {
    const { encoding, literal } = reading;
    this.bytes = new ByteStream(path);
    this.decoding = {
      encoding,
      guesses: literal ? 'western' : 'or-refuses',
      onGuess: (story) => notes.add(path, story),
    };
  }

  /** The file's name, up to its first dot. */
  get stem(): string {
    return basename(this.path).replace(/(?<=.)\..*/, '');
  }

  /** For a table that is saved in several files. */
  followedBy(others: InputFile[]): this {
    this.others = others;
    return this;
  }

  /** With `\n` for each line break. */
  *texts(): Generator<string> {
    this.encoding ??= chooseEncoding(this.bytes, this.path, this.decoding);
    yield* withLineFeeds(decodeChunks(this.encoding, this.bytes));
    for (const other of this.others) {
      yield '\n';
      yield* other.texts();
    }
  }

  /** Enough of its text to tell its format and layout from. */
  get start(): string {
    if (this.opening !== undefined) return this.opening;
    let start = '';
    for (const text of this.texts()) if ((start += text).length >= START_LENGTH) break;
    return (this.opening = start);
  }
}
