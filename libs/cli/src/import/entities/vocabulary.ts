// The names that APIs give to what is not their data. None of them decides alone.
import { loose } from '../../draft/names.js';
import type { Outline, OutlineField } from './outline.js';

function fieldNamed(...choices: string[]): (field: OutlineField) => boolean {
  const pattern = new RegExp(`^(?:${choices.join(' ').split(' ').join('|')})$`);
  return ({ name }) => pattern.test(loose(name));
}

/** Only a page has one of these. A cart has `items` and a `total` too. */
export const isSurelyPaging = fieldNamed(
  'pageinfo pagination paging pageable paginatorinfo offset skip perpage itemsperpage',
  'page(number|size|index)? (current|last|next|prev|previous)page total(count|pages|elements|results|docs)',
  'has(more|next|prev|previous)(pages?)? (start|end|next|prev|previous|before|after)?(page)?cursor',
  '(next|prev|previous|continuation)(page)?(token|link|url) next',
);

const isMaybePaging = fieldNamed(
  'total(items|records)? (item|page|filtered)?count pages limit take size number numberofelements',
  'first last prev previous self start end from to before after empty sort(ed)? unsorted (un)?paged',
  'meta(data)? info links href url object kind facets included aggregates? groupedaggregates',
);

export const isPaging = (field: OutlineField): boolean =>
  isSurelyPaging(field) || isMaybePaging(field);

/** Where a wrapper keeps what it carries. */
export const isContent = fieldNamed('data results? nodes edges content records rows docs value');

export const isFault = fieldNamed(
  '(error)?(message|msg|code) details? status(code)? errors? reason',
);

const isOutcome = fieldNamed(
  'ok success(ful)? messages (user|field|validation)errors warnings type title instance path field',
  'timestamp (request|trace|correlation|clientmutation)id query count affected(rows|count)?',
  'deleted(count|\\w*ids?)? (access|refresh)?token tokentype expires(in|at)',
);

export const isStatus = (field: OutlineField): boolean => isFault(field) || isOutcome(field);

export const isFunction = fieldNamed(
  '(distinct)?count sum avg average min max groupby keys stddev\\w* variance\\w* var(pop|samp)',
);

export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** Whether one of the words of a type's name is among these. */
export function isCalled({ name }: Outline, words: string): boolean {
  const wanted = words.split(' ');
  return wordsOf(name).some((word) => wanted.includes(word));
}
