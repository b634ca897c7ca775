import { syntaxHint, visible } from './near-misses.js';

export type Value = string | number | boolean | Word | Value[];

/** A bare word, such as `output` in `hide(output)`. */
export interface Word {
  word: string;
}

export interface Annotation {
  /** As written, up to the arguments: `@NestJS.field`. */
  name: string;
  positional: Value[];
  named: Map<string, Value>;
}

export interface Comment {
  description: string | undefined;
  annotations: Annotation[];
}

/** A fault in one annotation. Whoever catches it adds the model and the field. */
export class AnnotationError extends Error {}

// Any letter case is found, so that a wrong one is an error and not a comment. The look-behind
// spares e-mail addresses, and `@nestjs/graphql` has no dot.
const OWN = String.raw`@{1,2}nestjs\.[a-z]\w*`;
// Other generators' ways to hide a field are always read, so that none is exposed unnoticed.
const HIDING = String.raw`@{1,2}(?:typegraphql\.omit|hidefield)\b`;
const RENAMING = String.raw`@{1,2}typegraphql\.\w+`;
const START = new RegExp(String.raw`(?<![\w@])(?:${OWN}|${HIDING})`, 'gi');
const COMPAT_START = new RegExp(String.raw`(?<![\w@])(?:${OWN}|${RENAMING}|${HIDING})`, 'gi');
const LEADING = new RegExp(String.raw`^\s*(${OWN}|${HIDING})`, 'i');
const TOKEN =
  /\s*(?:("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)|([a-z_]\w*(?:\.\w+){0,8})|([()[\]{}:,]))/iy;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '\\': '\\', '"': '"', "'": "'" };
const MAX_LENGTH = 100_000;

/** Splits a `///` comment into our annotations and the prose around them. */
export function parseComment(comment: string | undefined, compat = false): Comment {
  const text = (comment ?? '').replace(/\r\n?/g, '\n');
  if (text.length > MAX_LENGTH) {
    throw new AnnotationError(`The comment is longer than ${MAX_LENGTH} characters. Shorten it.`);
  }
  const annotations: Annotation[] = [];
  const prose: string[] = [];
  let position = 0;
  const start = compat ? COMPAT_START : START;
  start.lastIndex = 0;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const [name] = match;
    const annotation: Annotation = { name, positional: [], named: new Map() };
    prose.push(text.slice(position, match.index));
    position = new ArgumentParser(text, start.lastIndex, name).parseInto(annotation);
    start.lastIndex = position;
    annotations.push(annotation);
  }
  prose.push(text.slice(position));
  return { description: prose.reduce(joinProse).trim() || undefined, annotations };
}

/** The name of the annotation that a text starts with. */
export function leadingAnnotation(text: string): string | undefined {
  return LEADING.exec(text)?.[1];
}

/** Closes the gap that an annotation leaves: its line, if it stood alone, or else to one space. */
function joinProse(before: string, after: string): string {
  let end = before.length;
  while (before[end - 1] === ' ' || before[end - 1] === '\t') end--;
  const left = before.slice(0, end);
  const right = after.replace(/^[ \t]+/, '');
  const startsLine = left === '' || left.endsWith('\n');
  if (startsLine) return left + right.replace(/^\n/, '');
  return right === '' || right.startsWith('\n') ? left + right : `${left} ${right}`;
}

class ArgumentParser {
  constructor(
    private readonly text: string,
    private position: number,
    private readonly annotation: string,
  ) {}

  /** Reads the arguments, if there are any, and gives the position after them. */
  parseInto({ positional, named }: Annotation): number {
    const opening = /[\t\p{Zs}\p{Cf}]*[(（]|[[{]/uy;
    opening.lastIndex = this.position;
    const bracket = opening.exec(this.text)?.[0].at(-1);
    if (bracket === undefined) return this.position;
    if (bracket !== '(')
      throw new AnnotationError(
        `${this.annotation} is followed by "${bracket}". Write its arguments between a plain "(" and ")".`,
      );
    this.position = opening.lastIndex;

    // Some tools wrap named arguments in braces.
    const braced = this.accept('{');
    this.items(braced ? '}' : ')', () => {
      const value = this.value(true);
      if (!isWord(value) || !this.accept(':')) positional.push(value);
      else if (named.has(value.word)) this.fail(`"${value.word}" only once`);
      else named.set(value.word, this.value(true));
    });
    if (braced && !this.accept(')')) this.fail('")"');
    return this.position;
  }

  private items(closing: string, item: () => void): void {
    while (!this.accept(closing)) {
      item();
      if (this.accept(closing)) return;
      if (!this.accept(',')) this.fail(`"," or "${closing}"`);
    }
  }

  private value(listAllowed: boolean): Value {
    if (listAllowed && this.accept('[')) {
      const list: Value[] = [];
      this.items(']', () => list.push(this.value(false)));
      return list;
    }
    const [, string, number, word] = this.peek() ?? [];
    if (!string && !number && !word) this.fail('a quoted text, a number or a word');
    this.position = TOKEN.lastIndex;
    // An unknown escape keeps its backslash, so that a pattern can say "\d".
    if (string) return string.slice(1, -1).replace(/\\(.)/g, (all, c: string) => ESCAPES[c] ?? all);
    if (word === 'true' || word === 'false') return word === 'true';
    return word ? { word } : Number(number);
  }

  private peek(): RegExpExecArray | null {
    TOKEN.lastIndex = this.position;
    return TOKEN.exec(this.text);
  }

  private accept(punctuation: string): boolean {
    if (this.peek()?.[4] !== punctuation) return false;
    this.position = TOKEN.lastIndex;
    return true;
  }

  private fail(expected: string): never {
    const rest = this.text.slice(this.position).trimStart();
    const found = rest ? `"${visible(rest.slice(0, 20))}"` : 'the end of the comment';
    // As in 5MB, or image/png.
    const isUnquoted = /^\w[\p{L}/*.-]/u.test(
      this.text.slice(this.position - 1, this.position + 1),
    );
    const hint = isUnquoted
      ? 'If that is part of a text, put the text in quotes.'
      : syntaxHint(rest);
    throw new AnnotationError(
      `${this.annotation}(...) needs ${expected}, but found ${found}.${hint ? ` ${hint}` : ''}`,
    );
  }
}

export function isWord(value: Value | undefined): value is Word {
  return typeof value === 'object' && !Array.isArray(value);
}
