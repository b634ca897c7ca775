// What a list page needs to know of a model, beyond its fields and operations.
export interface ListFacts {
  /** The mutation that brings a soft-deleted record back. */
  restore?: string;
}
