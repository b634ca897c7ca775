// An input file: its text, and its parsed value where it is JSON or YAML.
import { InputError } from './input-error.js';
import { LIMITS, TOO_DEEP } from './limits.js';
import { parseJson } from './parse-json.js';
import { parseYaml } from './parse-yaml.js';
import { decodeText, type Decoding } from './read-text.js';

/** In GraphQL and TypeScript: a string, a comment, or a bracket outside those. */
const STRUCTURE =
  /"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|`[^`]*`?|\/\*[^]*?(?:\*\/|$)|(?:\/\/|(?<![.\w])#(?!\w+ ?[(=:])).*|[[\]{}]/g;

export class TextFile {
  readonly text: string;
  /** What may be the true cause of an error. */
  private caveat = '';
  private parsed: { value: unknown } | undefined;

  /** `note` is told if the encoding had to be guessed. */
  constructor(
    readonly path: string,
    bytes: Buffer,
    note: (story: string) => void,
    decoding: Decoding = {},
  ) {
    const onGuess = (story: string): void => {
      note(story);
      this.caveat = `\nThe file ${story}`;
    };
    this.text = decodeText(bytes, path, { ...decoding, onGuess });
    if (this.text.trim() === '') throw new InputError(`${path} is empty.`);
    if (!this.isJson && this.text.length > LIMITS.textBytes)
      throw new InputError(
        `${path} is larger than ${LIMITS.textBytes / 2 ** 20} MB, which is the limit for all but rows in JSON, JSON Lines or CSV.`,
      );
  }

  get isJson(): boolean {
    return (
      /\.json$/i.test(this.path) || (!/\.ya?ml$/i.test(this.path) && /^\s*[[{]/.test(this.text))
    );
  }

  /** Numbers that JavaScript would change are WrittenNumbers. */
  get value(): unknown {
    const parse = this.isJson ? parseJson : parseYaml;
    this.parsed ??= { value: this.parsing(() => parse(this.text, this.errorAt.bind(this))) };
    return this.parsed.value;
  }

  errorAt(offset: number | undefined, problem: string): InputError {
    return new InputError(
      `${offset === undefined ? this.path : this.placeOf(offset)}: ${problem}${this.caveat}`,
    );
  }

  placeOf(offset: number): string {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return `${this.path}:${lines.length}:${lines.at(-1)!.length + 1}`;
  }

  /** Runs a parser. They all recurse, and not every way to nest has brackets. */
  parsing<T>(parse: () => T): T {
    try {
      return parse();
    } catch (error) {
      throw error instanceof RangeError ? new InputError(`${this.path}: ${TOO_DEEP}`) : error;
    }
  }

  /** The text, for a parser of code. */
  get code(): string {
    let depth = 0;
    for (const { 0: token, index } of this.text.matchAll(STRUCTURE)) {
      if (token === '{' || token === '[') depth++;
      else if (token === '}' || token === ']') depth = Math.max(0, depth - 1);
      if (depth > LIMITS.nesting) throw this.errorAt(index, TOO_DEEP);
    }
    return this.text;
  }
}
