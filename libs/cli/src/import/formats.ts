export const FORMATS = [
  'json',
  'json-schema',
  'openapi',
  'table-schema',
  'graphql',
  'typescript',
] as const;
export type Format = (typeof FORMATS)[number];

/** What the user says of the files, where it is not to be detected. */
export interface Reading {
  from?: Format;
  /** Nothing is unwrapped, left out, or taken for a date that is not ISO 8601. */
  literal?: boolean;
}
