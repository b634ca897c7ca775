import { suggestion } from '../../../schema/src/suggestion.js';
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
    return typeof value === 'string' ? value : this.fail('needs a quoted text');
  }

  graphqlName(value: Value | undefined): string {
    const name = this.text(value);
    return /^[A-Za-z]\w*$/.test(name)
      ? name
      : this.fail(`has the name "${name}", but a name is a letter and then letters, digits or "_"`);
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
      : this.fail('needs a whole number, 0 or more');
  }

  /** A name from the schema, quoted or bare. */
  name(value: Value | undefined, missing: string): string {
    if (isWord(value)) return value.word;
    return typeof value === 'string' ? value : this.fail(`needs ${missing}`);
  }

  /** All positional arguments. */
  rest(): Value[] {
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
        this.fail(`does not know "${word}". ${suggestion(word, accepted).slice(0, -1)}`)
      );
    });
  }

  finish(): void {
    for (const key of this.unread) {
      this.fail(`has no argument "${key}". ${suggestion(key, this.known).slice(0, -1)}`);
    }
    if (this.positionalRead < this.annotation.positional.length)
      this.fail('has too many arguments');
  }

  fail(problem: string): never {
    throw new AnnotationError(`${this.annotation.name} ${problem}. For example: ${this.example}`);
  }
}
