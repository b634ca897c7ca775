// What the server tells the panel of the user's own actions and pages.
import type { ScalarName } from '../../../schema/src/definition.js';

export interface CustomPage {
  path: string;
  label: string;
  /** Its URL. */
  module: string;
}

/** A variable that the panel fills in from the records. */
export type RecordVariable = { name: string } & (
  | { takes: 'id' | 'ids'; type: ScalarName }
  | { takes: 'keyPart'; index: number }
  | { takes: 'unique' | 'filter' }
);

export interface Action<Field> {
  label: string;
  mutation: string;
  confirm: boolean | string;
  bulk: boolean;
  records: RecordVariable[];
  /** The other variables. */
  fields: Field[];
}
