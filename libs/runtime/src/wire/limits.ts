/** The limits that are plain numbers. Each is an option of the module. */
export interface Limits {
  /** The most fields on one path of a selection. Default: 12. */
  maxDepth: number;
  /** The most input objects inside one another, in a filter or a nested write. Default: 32. */
  maxInputDepth: number;
  /** The most items in one list of an argument, such as `in`. Default: 10000. */
  maxListLength: number;
  /** The most values in all of an operation's arguments, with a variable counted at each use. Default: 200000. */
  maxInputValues: number;
  /** The most conditions and sort keys in all of an operation's filters, counted in the same way. Default: 5000. */
  maxConditions: number;
  /** The most rows that one mutation lists, in a bulk create or in nested writes. Default: 5000. */
  maxBulkRows: number;
  /** The most aliases in a document. Default: 500. */
  maxAliases: number;
  /** The most times that a document selects one name, or spreads fragments. Default: 1000. */
  maxRepeats: number;
  /** The most characters in a document. Default: 100000. */
  maxDocumentSize: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxDepth: 12,
  maxInputDepth: 32,
  maxListLength: 10_000,
  maxInputValues: 200_000,
  maxConditions: 5000,
  maxBulkRows: 5000,
  maxAliases: 500,
  maxRepeats: 1000,
  maxDocumentSize: 100_000,
};

/** The strictest of each. With none given, nothing is limited. */
export function strictest(all: Partial<Limits>[]): Limits {
  const names = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];
  const least = (name: keyof Limits): number =>
    Math.min(...all.map((limits) => limits[name] ?? DEFAULT_LIMITS[name]));
  return Object.fromEntries(names.map((name) => [name, least(name)])) as Record<
    keyof Limits,
    number
  >;
}
