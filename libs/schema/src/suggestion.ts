import { distance } from 'fastest-levenshtein';

const MAX_LISTED = 30;

const letters = (name: string): string => [...name.toLowerCase()].sort().join('');

/** A sentence that offers the nearest accepted spelling, and lists the others. */
export function suggestion(written: string, accepted: Iterable<string>): string {
  const names = [...accepted];
  // Among equally near names, the one with the same letters in another order.
  const swapped = (name: string): number => distance(letters(written), letters(name));
  const nearest = names
    .map((name) => ({ name, edits: distance(written.toLowerCase(), name.toLowerCase()) }))
    .filter(({ edits }) => edits <= Math.max(2, written.length / 4))
    .sort((a, b) => a.edits - b.edits || swapped(a.name) - swapped(b.name))[0];
  const listed = names.slice(0, MAX_LISTED).join(', ') + (names.length > MAX_LISTED ? ', …' : '');
  return `${nearest ? `Did you mean ${nearest.name}? ` : ''}Accepted: ${listed || 'none'}.`;
}
