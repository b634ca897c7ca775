export const FORMATS = [
  'csv',
  'jsonl',
  'json',
  'json-schema',
  'openapi',
  'table-schema',
  'graphql',
  'typescript',
] as const;
export type Format = (typeof FORMATS)[number];

export const DATE_ORDERS = { dmy: 'day', mdy: 'month' } as const;
export const DECIMAL_MARKS = { point: '.', comma: ',' } as const;

/** What the user says of the files, where it is not to be detected. */
export interface Reading {
  from?: Format;
  /** Nothing is unwrapped, left out, or taken for a date that is not ISO 8601. */
  literal?: boolean;
  encoding?: string;
  separator?: string;
  /** From 1. With 0, there is none. */
  headerRow?: number;
  /** Cells that stand for no value. */
  null?: string[];
  /** These two decide only for a column that fits both. */
  dateOrder?: keyof typeof DATE_ORDERS;
  decimal?: keyof typeof DECIMAL_MARKS;
}

/** The words of a command line that give it. */
export function flagsOf(reading: Reading): string[] {
  return Object.entries(reading).flatMap(([name, given]: [string, unknown]) => {
    const flag = `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    return [given ?? []]
      .flat()
      .flatMap((value) => (value === true ? [flag] : [flag, String(value)]));
  });
}
