// What a list page needs to know of a model, beyond its fields and operations.
import type { Searchable } from '../../../schema/src/definition.js';

/** Each is there only where the data provider has the method or the `meta` that goes with it. */
export interface ListFacts {
  /** The mutation that brings a soft-deleted record back. */
  restore?: string;
  /** Its rows can be read without their total, and the total without them. */
  countsApart?: boolean;
  /** Its own searched columns and the labels of its relations, where the API's search lacks those. */
  searchedColumns?: SearchedColumn[];
  bulkCreate?: BulkCreate;
}

export interface SearchedColumn {
  /** The to-one relation that leads to it. */
  relation?: string;
  name: string;
  as: Searchable;
  /** Its filter has a `mode`, and minds letter case without one. */
  hasMode: boolean;
}

/** A mutation that creates many rows in one transaction. */
export interface BulkCreate {
  mutation: string;
  input: string;
  maxRows: number;
  fields: BulkField[];
  /** The columns that each row must have. */
  required: string[];
}

export interface BulkField {
  source: string;
  /** What it sets: itself, or a relation's foreign key in the order of the target's id. */
  columns: string[];
  /** The most characters that the database takes. */
  length?: number;
  /** The database counts it up, and may not notice a value that is given. */
  isCounter?: boolean;
}
