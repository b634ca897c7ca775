// Annotations that never reach the generator, since they are misspelt or Prisma drops their comment.
import { scanLines, type SchemaLine } from '../prisma/schema-text.js';
import { isProtective, misspeltAnnotation } from './near-misses.js';
import { leadingAnnotation } from './parse-comment.js';
import { RULES } from './rules.js';

export interface LostAnnotation {
  /** From 1. */
  line: number;
  problem: string;
  /** It protects nothing, or may have been switched off on purpose. */
  isWarning: boolean;
}

const NAMES = Object.keys(RULES);
const ENTITY = /^(model|view|enum|type)\s/;

export function lostAnnotations(text: string): LostAnnotation[] {
  const lines = scanLines(text);
  const lost: LostAnnotation[] = [];
  // From the bottom up, so that what follows each comment is known.
  let next: SchemaLine | undefined;
  let [hasGap, isReplaced, hasPlainComment] = [false, false, false];
  for (let index = lines.length - 1; index >= 0; index--) {
    const own = lines[index]!;
    const { code, comment } = own;
    const name = leadingAnnotation(comment.replace(/^\/+/, ''));
    const fault = code ? faultBeside(code) : faultAbove(next?.code ?? '', hasGap, isReplaced);
    if (name && !comment.startsWith('///'))
      lost.push({
        line: index + 1,
        problem: `${name} has no effect after two slashes. If it should have, write three: ///`,
        isWarning: true,
      });
    else if (name && fault)
      lost.push({
        line: index + 1,
        problem: `${name} has no effect, since Prisma drops a comment ${fault}.`,
        isWarning: !isProtective(name) || (!code && hasPlainComment),
      });
    else if (!name && comment.startsWith('///')) {
      const { written, meant } = misspeltAnnotation(comment.slice(3).trim(), NAMES) ?? {};
      // A protective one is refused where the notes are read.
      if (meant && meant !== written && !isProtective(meant))
        lost.push({
          line: index + 1,
          problem: `"${written}" is no annotation, and so has no effect. Write ${meant}.`,
          isWarning: true,
        });
    }

    if (code) [next, hasGap, isReplaced, hasPlainComment] = [own, false, false, false];
    else if (comment) hasPlainComment ||= /^\/\/(?!\/)/.test(comment);
    else [hasGap, isReplaced] = [true, isReplaced || isCommentAlone(lines[index + 1])];
  }
  return lost.reverse();
}

function isCommentAlone(line: SchemaLine | undefined): boolean {
  return line?.code === '' && line.comment !== '';
}

function faultBeside(code: string): string | undefined {
  if (code.startsWith('@@'))
    return 'beside a block attribute. Put it on the line above the model or the field';
  return code.endsWith('{') ? 'after an opening brace. Put it on the line above' : undefined;
}

function faultAbove(code: string, hasGap: boolean, isReplaced: boolean): string | undefined {
  const isEntity = ENTITY.test(code) && code.endsWith('{');
  const isField = /^[^@}]/.test(code) && !code.endsWith('{') && !/^\w+\s*=/.test(code);
  if (!isEntity && !isField)
    return "that no model, enum or field follows. Put it on the line above one; a model's goes above the word model";
  // Above a field, a blank line does harm only where other comments come after it.
  return (isEntity ? hasGap : isReplaced)
    ? 'that a blank line follows. Remove that line'
    : undefined;
}
