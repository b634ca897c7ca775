import { suggestion } from '../../../schema/src/suggestion.js';
import { AnnotationArguments } from './annotation-arguments.js';
import { FOREIGN_RULES } from './foreign-rules.js';
import { isProtective, misspeltAnnotation, synonymOf } from './near-misses.js';
import type { Notes, Place } from './notes.js';
import { AnnotationError, parseComment, type Annotation } from './parse-comment.js';
import { RULES, type Rule } from './rules.js';

/** Reads a `///` comment. Throws an AnnotationError for anything that would have no effect. */
export function readNotes(comment: string | undefined, place: Place, compat = false): Notes {
  const { description, annotations } = parseComment(comment, compat);
  if (description) refuseMisspelt(description, place);
  const notes: Notes = { description, hiddenFrom: [], directives: [] };
  const seen = new Set<Rule>();
  for (const annotation of annotations) {
    const rule = findRule(annotation, place);
    const args = new AnnotationArguments(annotation, rule.example);
    if (seen.has(rule) && !rule.repeatable) args.fail('is written twice; keep one');
    seen.add(rule);
    rule.apply(notes, args);
    args.finish();
  }
  if (notes.plural !== undefined && place === 'enum') {
    throw new AnnotationError('An enum has no plural. Remove it from @@NestJS.type.');
  }
  return notes;
}

function namesFor(rules: Record<string, Rule>, place: Place): string[] {
  return Object.keys(rules).filter((key) => rules[key]?.places.includes(place));
}

/** Taken for prose, it would leave a field open that was meant to be hidden. */
function refuseMisspelt(description: string, place: Place): void {
  const { written, meant } = misspeltAnnotation(description, namesFor(RULES, place)) ?? {};
  if (meant === undefined || !isProtective(meant)) return;
  const cause =
    written === meant
      ? `${meant} has an invisible or full-width character in it, or no space before it`
      : `"${written}" is no annotation`;
  throw new AnnotationError(`${cause}, and so has no effect. Write ${meant}.`);
}

function findRule({ name: written }: Annotation, place: Place): Rule {
  const rules = /nestjs/i.test(written) ? RULES : FOREIGN_RULES;
  const rule = rules[written];
  if (rule?.places.includes(place)) return rule;
  const accepted = namesFor(rules, place);
  const problem = rule
    ? `${written} cannot stand on this ${place}; it is for: ${rule.places.join(', ')}.`
    : `Unknown annotation ${written}.`;
  throw new AnnotationError(
    `${problem} ${suggestion(synonymOf(written, accepted) ?? written, accepted)}`,
  );
}
