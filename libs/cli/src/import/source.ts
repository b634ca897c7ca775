import { LIMITS } from '../../../input/src/limits.js';
import { TextFile } from '../../../input/src/text-file.js';
import type { InputFile } from './input-file.js';

/** A file to import that is read whole. */
export class Source extends TextFile {
  readonly stem: string;

  constructor(readonly file: InputFile) {
    const { path, bytes, notes, decoding } = file;
    const mayBeData = !/\.(ya?ml|graphqls?|gql|[cm]?tsx?)$/i.test(path);
    const whole = bytes.whole(mayBeData ? LIMITS.jsonBytes : LIMITS.textBytes);
    super(path, whole, (story) => notes.add(path, story), decoding);
    this.stem = file.stem;
  }
}
