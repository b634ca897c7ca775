// A file that is read in parts, as often as is needed, and never held whole.
import { closeSync, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { InputError } from './input-error.js';
import { LIMITS } from './limits.js';
import { readBytes, reading } from './read-text.js';

/** Small enough that a part's text and rows die young, and so cost the collector nothing. */
const CHUNK_BYTES = 2 ** 16;

export class ByteStream implements Iterable<Uint8Array> {
  private readonly stats: Stats;
  /** A pipe can be read only once. */
  private readonly piped: Buffer | undefined;

  constructor(readonly path: string) {
    this.stats = reading(path, () => statSync(path));
    if (!this.stats.isFile()) this.piped = readBytes(path, LIMITS.jsonBytes);
  }

  whole(maxBytes: number): Buffer {
    return this.piped ?? readBytes(this.path, maxBytes);
  }

  *[Symbol.iterator](): Generator<Uint8Array> {
    const { path, piped } = this;
    if (piped) {
      for (let at = 0; at < piped.length; at += CHUNK_BYTES)
        yield piped.subarray(at, at + CHUNK_BYTES);
      return;
    }
    const file = reading(path, () => openSync(path, 'r'));
    try {
      for (;;) {
        const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
        const length = reading(path, () => readSync(file, chunk));
        const { size, mtimeMs } = fstatSync(file);
        // What one pass found out would not hold for the next.
        if (size !== this.stats.size || mtimeMs !== this.stats.mtimeMs)
          throw new InputError(`${path} changed while it was being read. Try again.`);
        if (length === 0) return;
        yield chunk.subarray(0, length);
      }
    } finally {
      closeSync(file);
    }
  }
}
