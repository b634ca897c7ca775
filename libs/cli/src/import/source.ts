// An input file: its text, and its parsed value where it is JSON or YAML.
import { basename } from 'node:path';
import { isSafeNumber, LosslessNumber, parse as parseJson } from 'lossless-json';
import { parseDocument } from 'yaml';
import type { Notes } from '../draft/notes.js';
import { InputError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { readText } from '../read-text.js';

/** A string, or a bracket outside one. */
const STRUCTURE = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[[\]{}]/g;

export class Source {
  readonly text: string;
  private parsed: { value: unknown } | undefined;

  constructor(
    readonly path: string,
    notes: Notes,
  ) {
    const mayBeData = !/\.(ya?ml|graphqls?|gql|[cm]?tsx?)$/i.test(path);
    this.text = readText(path, mayBeData ? LIMITS.jsonBytes : LIMITS.textBytes, (encoding) =>
      notes.add(
        path,
        `is not UTF-8, and was read as ${encoding}. If letters look wrong, save it as UTF-8.`,
      ),
    );
    if (this.text.trim() === '') throw new InputError(`${path} is empty.`);
    if (!this.isJson && this.text.length > LIMITS.textBytes)
      throw new InputError(
        `${path} is larger than ${LIMITS.textBytes / 2 ** 20} MB, which is the limit for all but JSON.`,
      );
    this.refuseDepth();
  }

  /** The file's name, up to its first dot. */
  get stem(): string {
    return basename(this.path).replace(/(?<=.)\..*/, '');
  }

  get isJson(): boolean {
    return (
      /\.json$/i.test(this.path) || (!/\.ya?ml$/i.test(this.path) && /^\s*[[{]/.test(this.text))
    );
  }

  /** A number that a double cannot hold, or a whole one written with a point, is a LosslessNumber. */
  get value(): unknown {
    return (this.parsed ??= { value: this.isJson ? this.parseJson() : this.parseYaml() }).value;
  }

  errorAt(offset: number, problem: string): InputError {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return new InputError(`${this.path}:${lines.length}:${lines.at(-1)!.length + 1}: ${problem}`);
  }

  /** Runs a parser. They all recurse, and not every way to nest has brackets. */
  parsing<T>(parse: () => T): T {
    try {
      return parse();
    } catch (error) {
      throw error instanceof RangeError ? new InputError(`${this.path}: ${TOO_DEEP}`) : error;
    }
  }

  private refuseDepth(): void {
    let depth = 0;
    for (const { 0: token, index } of this.text.matchAll(STRUCTURE)) {
      if (token === '{' || token === '[') depth++;
      else if (token.length === 1) depth = Math.max(0, depth - 1);
      if (depth > LIMITS.nesting) throw this.errorAt(index, TOO_DEEP);
    }
  }

  private parseJson(): unknown {
    // The parser would take it for the object's prototype, and so lose it.
    const prototypeKey = this.text.search(/"__proto__"\s*:/);
    if (prototypeKey >= 0)
      throw this.errorAt(prototypeKey, 'the key __proto__ cannot be read. Rename it.');
    try {
      return parseJson(this.text, null, readNumber);
    } catch (error) {
      const [, problem, offset] = /^(.*) at position (\d+)$/s.exec((error as Error).message) ?? [];
      throw problem ? this.errorAt(Number(offset), `this is not valid JSON. ${problem}.`) : error;
    }
  }

  private parseYaml(): unknown {
    const document = this.parsing(() =>
      parseDocument(this.text.replace(/\r(?!\n)/g, '\n'), { prettyErrors: false, merge: true }),
    );
    const [error] = document.errors;
    if (error) throw this.errorAt(error.pos[0], `this is not valid YAML. ${error.message}.`);
    try {
      const value: unknown = document.toJS();
      if (depthOf(value) <= LIMITS.nesting) return value;
    } catch (cause) {
      if (!(cause instanceof RangeError))
        throw new InputError(`${this.path}: ${(cause as Error).message}.`);
    }
    throw new InputError(`${this.path}: ${TOO_DEEP}`);
  }
}

const TOO_DEEP = `this is nested more than ${LIMITS.nesting} deep, which is the limit.`;

function readNumber(text: string): number | LosslessNumber {
  const value = Number(text);
  const isWhole = /^-?\d+$/.test(text);
  const isPlain = isWhole
    ? Number.isSafeInteger(value)
    : !Number.isInteger(value) && isSafeNumber(text);
  return isPlain ? value : new LosslessNumber(text);
}

function depthOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return (
    1 + Object.values(value).reduce((deepest: number, item) => Math.max(deepest, depthOf(item)), 0)
  );
}
