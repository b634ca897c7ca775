import { basename } from 'node:path';
import { LIMITS } from '../../../input/src/limits.js';
import { readBytes } from '../../../input/src/read-text.js';
import { TextFile } from '../../../input/src/text-file.js';
import type { Notes } from '../draft/notes.js';

/** A file to import. */
export class Source extends TextFile {
  constructor(path: string, notes: Notes) {
    const mayBeData = !/\.(ya?ml|graphqls?|gql|[cm]?tsx?)$/i.test(path);
    const bytes = readBytes(path, mayBeData ? LIMITS.jsonBytes : LIMITS.textBytes);
    super(path, bytes, (story) => notes.add(path, story));
  }

  /** The file's name, up to its first dot. */
  get stem(): string {
    return basename(this.path).replace(/(?<=.)\..*/, '');
  }
}
