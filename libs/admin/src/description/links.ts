import type { Relation } from './description.js';

/** Whether a write can relate a record that exists, by `connect` or else by the foreign key. */
export function canLink({ writes, keyInputs }: Relation, action: 'create' | 'update'): boolean {
  return writes[action].includes('connect') || (writes[action].length > 0 && !!keyInputs?.holdId);
}
