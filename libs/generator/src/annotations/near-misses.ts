// What people type in place of an annotation, and what to tell them.
import { distance } from 'fastest-levenshtein';

/** Not the word joiner, with which the importers mark an annotation's name as prose. */
const INVISIBLE = /[\u00AD\u200B-\u200F\uFEFF]/g;
/** Anything shaped like an annotation. That it ends its line, or has arguments, tells it from a sentence. */
const LOOKALIKE =
  /(@{1,3} ?|^)([a-z][a-z-]{2,12}?)( ?[.:,/_-]{1,2} ?| )([a-z]{4,12})(?= ?(?:\(|$))/gim;

/** The first text in a description that was surely meant as one of the annotations `names`. */
export function misspeltAnnotation(
  description: string,
  names: string[],
): { written: string; meant: string } | undefined {
  const plain = description.normalize('NFKC').replace(INVISIBLE, '');
  for (const [written, at, prefix, separator, word] of plain.matchAll(LOOKALIKE)) {
    const own = prefix!.toLowerCase().replace(/^prisma-?/, '');
    const isOurs = at
      ? distance(own, 'nestjs') <= 2 && !(separator === '/' && prefix === 'nestjs')
      : own === 'nestjs' && separator === '.';
    const meant = names.find((name) => name.toLowerCase().endsWith(`.${word!.toLowerCase()}`));
    if (isOurs && meant) return { written, meant };
  }
  return undefined;
}

/** Whether losing it would leave something open. That stops a generation, where any other loss is a warning. */
export function isProtective(name: string): boolean {
  return /(hide|omit|hidefield|restricted|computed|actions|nested)$/i.test(name);
}

const SYNONYMS: Record<string, RegExp> = {
  hide: /^(omit|hidden|hidefield|ignore|exclude|private|skip|readonly|writeonly)$/,
  field: /^(name|rename|alias|map)$/,
  type: /^(name|rename|alias|map|model|objecttype|plural)$/,
  validate: /^(validation|min|max|minlength|maxlength|length|pattern|format)$/,
};

/** Our name for what other tools call `written`. */
export function synonymOf(written: string, names: string[]): string | undefined {
  const word = (name: string): string => name.slice(name.indexOf('.') + 1);
  return names.find((name) => SYNONYMS[word(name)]?.test(word(written).toLowerCase()));
}

const SYNTAX_HINTS: [RegExp, string][] = [
  [/^[“”„‘’«»`´]|^["'][^"']*[“”‘’]/, 'Write straight quotes: "'],
  [/^["']/, 'A quoted text needs a comma before it, and must end on its own line.'],
  [/^=/, 'Write ":" in place of "=".'],
  [/^[;|]/, 'Write commas between the arguments.'],
  [/^\//, 'Write a pattern in quotes, with no slashes around it.'],
  [/^[−–—]/, 'Write a plain minus sign: -'],
  [/^[\uFF01-\uFF5E、]/, 'That is a full-width character. Write the plain one.'],
  [/^\p{Cf}/u, 'That starts with an invisible character. Type it again.'],
];

/** For the text at which an annotation's arguments could not be read on. */
export function syntaxHint(rest: string): string | undefined {
  return SYNTAX_HINTS.find(([pattern]) => pattern.test(rest))?.[1];
}

/** With what looks like a space, or like nothing, spelled out. */
export function visible(text: string): string {
  return text.replace(
    /(?![ \n])[\p{Z}\p{C}]/gu,
    (character) => `<U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}>`,
  );
}
