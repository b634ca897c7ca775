// The name of each operator, in the order of its menu.
import { phrase } from '../../i18n/translate.js';

export const WORDS = {
  contains: phrase('%{field} contains'),
  equals: phrase('%{field} is'),
  not: phrase('%{field} is not'),
  in: phrase('%{field} is one of'),
  notIn: phrase('%{field} is none of'),
  startsWith: phrase('%{field} starts with'),
  endsWith: phrase('%{field} ends with'),
  search: phrase('%{field} matches the words'),
  gte: phrase('%{field} at least'),
  lte: phrase('%{field} at most'),
  gt: phrase('%{field} greater than'),
  lt: phrase('%{field} less than'),
  has: phrase('%{field} includes'),
  hasSome: phrase('%{field} includes any of'),
  hasEvery: phrase('%{field} includes all of'),
  string_contains: phrase('%{field} is text that contains'),
  string_starts_with: phrase('%{field} is text that starts with'),
  string_ends_with: phrase('%{field} is text that ends with'),
  array_contains: phrase('%{field} is a list that includes'),
  array_starts_with: phrase('%{field} is a list that starts with'),
  array_ends_with: phrase('%{field} is a list that ends with'),
  equalsNull: phrase('%{field} is the JSON value null'),
};

/** For an operator of the app's own. */
export const OWN_WORDS = phrase('%{field}: %{operator}');

export const DATE_WORDS = {
  gte: phrase('%{field} from'),
  lte: phrase('%{field} until'),
  gt: phrase('%{field} after'),
  lt: phrase('%{field} before'),
};

export const LIST_WORDS = { equals: phrase('%{field} is exactly') };

export const RELATED_LIST_WORDS = {
  not: phrase('%{field} does not include'),
  in: WORDS.hasSome,
  notIn: phrase('%{field} includes none of'),
};

const EMPTINESS = [phrase('%{field} is empty'), phrase('%{field} is not empty')];

/** For the value `true`, and for `false`. */
export const TWO_WAY_WORDS = {
  isEmpty: EMPTINESS,
  isNull: EMPTINESS,
  isSet: [phrase('%{field} is set'), phrase('%{field} is not set')],
};
