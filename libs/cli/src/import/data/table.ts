export type Row = Record<string, unknown>;

/** Rows as a file has them, before anything is known of their columns. */
export interface Table {
  name: string;
  /** The file. */
  origin: string;
  /** Of a table whose values are all text. */
  cells?: { headings: string[]; separator: string };
  /** For its model. */
  isRomanized?: boolean;
  /** Each call reads them again. The number is for `placeOf`. */
  rows(): Iterable<[at: number, row: Row]>;
  placeOf(at: number): string;
}

/** A missing key is null, even one called `constructor`. */
export function valueIn(row: Row, name: string): unknown {
  return Object.hasOwn(row, name) ? (row[name] ?? null) : null;
}

/** A value in a message. */
export function shown(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
