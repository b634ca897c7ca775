// JSON.parse builds the value, in a fraction of any library's time and memory. A pass over the
// text then makes up for what it hides: rounded numbers, and keys that are given twice.
import { parse } from 'lossless-json';
import type { PlainObject } from '../../schema/src/objects.js';
import { keepPrintable } from './keep-printable.js';
import { LIMITS, TOO_DEEP } from './limits.js';
import { readNumber } from './written-number.js';

type Refuse = (offset: number, problem: string) => Error;

/** An object or an array that the pass is inside. */
interface Level {
  value: PlainObject;
  key: string | number;
  seen?: Set<string>;
}

const NUMBER = /[-+.\deE]+/y;

export function parseJson(text: string, refuse: Refuse): unknown {
  refuseExcess(text, refuse);
  const root: PlainObject = {};
  try {
    root.value = JSON.parse(text);
  } catch {
    throw syntaxError(text, refuse);
  }
  restore(text, root, refuse);
  return root.value;
}

function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === '\\') slashes++;
    if (slashes % 2 === 0) return at;
  }
  return text.length;
}

function refuseExcess(text: string, refuse: Refuse): void {
  for (let at = 0, depth = 0, values = 1; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = closingQuote(text, at);
    else if (
      (character === ',' || character === '{' || character === '[') &&
      ++values > LIMITS.jsonValues
    )
      throw refuse(
        at,
        `there are more than ${LIMITS.jsonValues.toLocaleString('en')} values, which is the limit.`,
      );
    else if (character === '}' || character === ']') depth--;
    else if ((character === '{' || character === '[') && ++depth > LIMITS.nesting)
      throw refuse(at, TOO_DEEP);
  }
}

/** Walks valid text and its value side by side. */
function restore(text: string, root: PlainObject, refuse: Refuse): void {
  const outer: Level[] = [];
  let level: Level = { value: root, key: 'value' };
  let [opening, closing] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '"') {
      opening = at;
      at = closing = closingQuote(text, at);
    } else if (character === ':') {
      const written = text.slice(opening + 1, closing);
      const key = written.includes('\\') ? (JSON.parse(`"${written}"`) as string) : written;
      if (level.seen!.has(key))
        throw refuse(opening, `the key ${JSON.stringify(key)} is given twice in one object.`);
      level.seen!.add(key);
      level.key = key;
      if (key === 'toString') keepPrintable(level.value);
    } else if (character === ',') {
      if (typeof level.key === 'number') level.key++;
    } else if (character === '{' || character === '[') {
      outer.push(level);
      // Under the first of two equal keys, the value is the second's and may be anything.
      const value = Object(current(level)) as PlainObject;
      level = { value, key: 0, seen: character === '{' ? new Set() : undefined };
    } else if (character === '}' || character === ']') level = outer.pop()!;
    else if (character === '-' || (character >= '0' && character <= '9')) {
      NUMBER.lastIndex = at;
      const [written] = NUMBER.exec(text)!;
      at += written.length - 1;
      if (typeof current(level) === 'number') level.value[level.key] = readNumber(written);
    }
  }
}

function current({ value, key }: Level): unknown {
  return Object.hasOwn(value, key) ? value[key] : undefined;
}

/** Node does not always give the place. The library does, and keeps little once long texts are blank. */
function syntaxError(text: string, refuse: Refuse): Error {
  const blanked = text.replace(/"(?:[^"\\\n]|\\.){0,10000}"/g, (string) =>
    /[\\\p{Cc}]/u.test(string) ? string : '""'.padEnd(string.length),
  );
  try {
    parse(blanked, null, { parseNumber: () => 0, onDuplicateKey: () => 0 });
  } catch (error) {
    const [, problem, offset] = /^(.*) at position (\d+)$/s.exec((error as Error).message) ?? [];
    if (problem) return refuse(Number(offset), `this is not valid JSON. ${problem}.`);
  }
  return refuse(0, 'this is not valid JSON.');
}
