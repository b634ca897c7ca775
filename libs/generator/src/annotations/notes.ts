import type { Action, NestedWrite } from '../../../schema/src/actions.js';
import type { Validation } from '../../../schema/src/definition.js';

export const SURFACES = ['output', 'where', 'orderBy', 'create', 'update'] as const;
export type Surface = (typeof SURFACES)[number];

export type Place = 'model' | 'enum' | 'enum value' | 'column' | 'relation';

/** What the comment on a model, an enum or a field says. */
export interface Notes {
  description?: string;
  rename?: string;
  plural?: string;
  hiddenFrom: Surface[];
  actions?: Action[];
  computed?: boolean;
  validate?: Validation;
  nested?: NestedWrite[];
  deprecation?: string;
  complexity?: number;
  directives: string[];
}
