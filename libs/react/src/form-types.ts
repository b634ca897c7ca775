import type { Controls } from './controls.js';

export interface FormOptions<Id, Fields, Row, Link> {
  /** The row to change. Without it, the form creates one. */
  id?: Id | null | undefined;
  /** What the form of a new row starts with. */
  initial?: Partial<Fields> | undefined;
  /** The many-to-many relations that the form edits, as lists of ids. */
  include?: readonly Link[] | undefined;
  onSuccess?: ((row: Row) => void) | undefined;
}

export interface ApiForm<Fields, Row> extends Controls<Fields> {
  values: Partial<Fields>;
  set: <Name extends keyof Fields>(name: Name, value: Fields[Name]) => void;
  /** The row as it is stored. */
  row: Row | undefined;
  isDirty: boolean;
  dirtyFields: (keyof Fields)[];
  /** The server's word on each field, until that field is changed. */
  errors: Partial<Record<keyof Fields, string>>;
  /** Why the row could not be loaded or saved. */
  error: Error | null;
  isLoading: boolean;
  isSubmitting: boolean;
  /** Sends what has been changed, and gives the row. Where that fails it gives nothing, and sets `error`. */
  submit: (event?: { preventDefault(): void }) => Promise<Row | undefined>;
  reset: () => void;
}
