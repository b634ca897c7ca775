// From any text to a name that Prisma and GraphQL both accept.
import anyAscii from 'any-ascii';
import pluralize from 'pluralize';
import { camelCase, upperFirst } from '../../../generator/src/naming/letter-case.js';

const SPELLED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
};

/** Prisma refuses these for a model or an enum, or its client cannot be generated with them. */
const RESERVED_TYPES = new Set(
  'string int float boolean datetime json bigint decimal bytes unsupported prisma prismaclient'.split(
    ' ',
  ),
);
/** These are the operators of a filter. */
const RESERVED_FIELDS = ['AND', 'OR', 'NOT', 'not', 'is', 'isNot'];

function words(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => SPELLED[letter.toLowerCase()] ?? ' ');
  return plain.match(/[A-Za-z\d]+/g) ?? [];
}

/** Other scripts in Latin letters, so that Имя gives `imya` and not `field`. */
export function romanized(text: string): string {
  return text.replace(/[^\P{L}\p{Script=Latin}][^\p{ASCII}\p{Script=Latin}]*/gu, anyAscii);
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z]\w*$/.test(text);
}

export function isReservedType(name: string): boolean {
  return RESERVED_TYPES.has(name.toLowerCase());
}

export function isReservedField(name: string): boolean {
  return RESERVED_FIELDS.includes(name);
}

function startingWithLetter(name: string, prefix: string): string {
  return /^[A-Za-z]/.test(name) ? name : prefix + name;
}

export function typeName(text: string, kind: 'Model' | 'Enum'): string {
  const name = startingWithLetter(words(text).map(upperFirst).join(''), kind);
  return isReservedType(name) ? name + kind : name;
}

/** A name that is valid stays as it is. */
export function fieldName(text: string): string {
  const name = isIdentifier(text)
    ? text
    : startingWithLetter(camelCase(words(text).map(upperFirst).join('')), 'field');
  return isReservedField(name) ? `${name}_` : name;
}

export function enumValueName(text: string): string {
  return isIdentifier(text) ? text : startingWithLetter(words(text).join('_'), 'value');
}

/** It starts only where a word does, or a long name would take quadratic time. */
const LAST_WORD = /(?:[A-Z]|(?<![a-z]))[a-z]{1,100}$/;

/** Only the last word changes, and an abbreviation does not. */
export function singular(text: string): string {
  return text.replace(LAST_WORD, (word) =>
    /^(data|media|news)$/i.test(word) ? word : pluralize.singular(word) || word,
  );
}

export function plural(text: string): string {
  const changed = text.replace(LAST_WORD, (word) => pluralize(word));
  return /[a-z]$/.test(text) ? changed : `${text}s`;
}

/** Equal for `user_id`, `userId` and `User ID`. */
export function loose(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

/** Hands out names that differ in more than letter case, which databases do not tell apart. */
export class Names {
  private readonly taken: Set<string>;

  constructor(taken: string[] = []) {
    this.taken = new Set(taken.map((name) => name.toLowerCase()));
  }

  has(name: string): boolean {
    return this.taken.has(name.toLowerCase());
  }

  /** The first that is free, or else the first with a number. */
  take(...wanted: [string, ...string[]]): string {
    let name = wanted.find((item) => !this.has(item));
    for (let number = 2; name === undefined; number++)
      if (!this.has(`${wanted[0]}${number}`)) name = `${wanted[0]}${number}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
