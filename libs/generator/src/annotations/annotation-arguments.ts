import { suggestion } from '../../../schema/src/suggestion.js';
import { visible } from './near-misses.js';
import { INPUTS } from './notes.js';
import { AnnotationError, isWord, type Annotation, type Value } from './parse-comment.js';

/** Typed access to one annotation's arguments. Each fault is reported with a correct example. */
export class AnnotationArguments {
  private readonly unread: Set<string>;
  private readonly known: string[] = [];
  private positionalRead = 0;

  constructor(
    private readonly annotation: Annotation,
    private readonly example: string,
  ) {
    this.unread = new Set(annotation.named.keys());
  }

  /** The next positional argument, which may also be written as `key: value`. */
  next(key: string): Value | undefined {
    return this.named(key) ?? this.annotation.positional[this.positionalRead++];
  }

  named(key: string): Value | undefined {
    this.known.push(key);
    this.unread.delete(key);
    return this.annotation.named.get(key);
  }

  text(value: Value | undefined): string {
    return typeof value === 'string' ? value : this.lacks('a quoted text', value);
  }

  graphqlName(value: Value | undefined): string {
    const name = this.text(value);
    return /^[A-Za-z]\w*$/.test(name)
      ? name
      : this.fail(
          `has the name "${visible(name)}", but a name is a letter and then letters, digits or "_"`,
        );
  }

  flag(value: Value | undefined): boolean {
    return typeof value === 'boolean' || value === undefined
      ? value === true
      : this.fail('needs true or false');
  }

  number(value: Value | undefined): number {
    return Number.isFinite(value) ? (value as number) : this.fail('needs a number');
  }

  wholeNumber(value: Value | undefined): number {
    return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0
      ? value
      : this.lacks('a whole number, 0 or more', value);
  }

  /** A name from the schema, quoted or bare. */
  name(value: Value | undefined, missing: string): string {
    if (isWord(value)) return value.word;
    return typeof value === 'string' ? value : this.lacks(missing, value);
  }

  /** All positional arguments. */
  rest(): Value[] {
    this.refuseNamed();
    this.positionalRead = this.annotation.positional.length;
    return this.annotation.positional.flat();
  }

  /** All positional arguments, each one of the accepted words. */
  words<T extends string>(accepted: readonly T[]): T[] {
    return this.oneOf(this.rest(), accepted);
  }

  oneOf<T extends string>(values: Value[], accepted: readonly T[]): T[] {
    return values.map((value) => {
      const word = isWord(value)
        ? value.word
        : typeof value === 'string'
          ? value
          : JSON.stringify(value);
      return (
        accepted.find((candidate) => candidate === word) ??
        this.fail(`does not know "${visible(word)}". ${suggestion(word, accepted).slice(0, -1)}`)
      );
    });
  }

  finish(): void {
    const hasMore = this.positionalRead < this.annotation.positional.length;
    if (this.known.length === 0 && (hasMore || this.unread.size > 0))
      this.fail('takes no arguments');
    for (const key of this.unread) {
      this.fail(`has no argument "${key}". ${suggestion(key, this.known).slice(0, -1)}`);
    }
    if (!hasMore) return;
    this.fail(
      this.positionalRead > 0
        ? 'has too many arguments without a name'
        : `needs a name before each argument. Accepted: ${this.known.join(', ')}`,
    );
  }

  private lacks(wanted: string, value: Value | undefined): never {
    const [key] = value === undefined ? this.unread : [];
    this.fail(`needs ${wanted}${key ? `, and does not take "${key}:" for that` : ''}`);
  }

  /** Other tools write `output: true` or `input: ["create"]` where we write the word alone. */
  private refuseNamed(): void {
    const { name, named, positional } = this.annotation;
    const [first] = named.keys();
    if (first === undefined) return;
    const meant = [...named].flatMap(([key, value]): Value[] => {
      if (typeof value !== 'boolean') return [value].flat();
      return value ? (key === 'input' ? INPUTS : [key]) : [];
    });
    const words = [...positional.flat(), ...meant].map((value) =>
      isWord(value) ? value.word : String(value),
    );
    const problem = `takes a list of words, and no "${first}:"`;
    if (words.length === 0) this.fail(`${problem}. List only what it applies to`);
    throw new AnnotationError(`${name} ${problem}. Write ${name}(${words.join(', ')}).`);
  }

  fail(problem: string): never {
    throw new AnnotationError(`${this.annotation.name} ${problem}. For example: ${this.example}`);
  }
}
