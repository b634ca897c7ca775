import type { AnnotatedColumn } from '../annotations/annotated-schema.js';
import type { ValueType } from '../prisma/data-model.js';

export interface Aggregate {
  /** The field in outputs and in orderings. */
  field: string;
  /** Its part in type names. */
  label: string;
  /** What it gives for a column, or nothing where it does not apply. */
  resultOf: (column: AnnotatedColumn) => ValueType | undefined;
}

const extreme: Aggregate['resultOf'] = (column) => (column.extremes ? column.type : undefined);

export const AGGREGATES: Aggregate[] = [
  {
    field: '_count',
    label: 'Count',
    resultOf: ({ type }) =>
      type.kind === 'composite' ? undefined : { kind: 'scalar', name: 'Int' },
  },
  {
    field: '_avg',
    label: 'Avg',
    resultOf: ({ average }) => average && { kind: 'scalar', name: average },
  },
  {
    field: '_sum',
    label: 'Sum',
    // A sum of integers soon passes the 32 bits of GraphQL's Int. A Float is exact to 53 bits.
    resultOf: ({ sum }) => sum && { kind: 'scalar', name: sum === 'Int' ? 'Float' : sum },
  },
  { field: '_min', label: 'Min', resultOf: extreme },
  { field: '_max', label: 'Max', resultOf: extreme },
];
