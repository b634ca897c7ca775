import { distance } from 'fastest-levenshtein';

const MAX_LISTED = 30;

/** A sentence that offers the nearest accepted spelling, and lists the others. */
export function suggestion(written: string, accepted: Iterable<string>): string {
  const names = [...accepted];
  const nearest = names
    .map((name) => ({ name, edits: distance(written.toLowerCase(), name.toLowerCase()) }))
    .filter(({ edits }) => edits <= Math.max(2, written.length / 4))
    .sort((a, b) => a.edits - b.edits)[0];
  const listed = names.slice(0, MAX_LISTED).join(', ') + (names.length > MAX_LISTED ? ', …' : '');
  return `${nearest ? `Did you mean ${nearest.name}? ` : ''}Accepted: ${listed || 'none'}.`;
}
