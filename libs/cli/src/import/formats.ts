export const FORMATS = [
  'json',
  'json-schema',
  'openapi',
  'table-schema',
  'graphql',
  'typescript',
] as const;
export type Format = (typeof FORMATS)[number];
