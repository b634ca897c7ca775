import type { Action, NestedWrite } from '../../../schema/src/actions.js';
import type {
  CollapsedWrite,
  ScalarName,
  UploadRules,
  Validation,
} from '../../../schema/src/definition.js';

export const SURFACES = ['output', 'where', 'orderBy', 'create', 'update'] as const;
export type Surface = (typeof SURFACES)[number];
export const INPUTS: Surface[] = ['create', 'update', 'where', 'orderBy'];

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
  restricted?: boolean;
  isVersion?: boolean;
  scalar?: string;
  json?: string;
  upload?: UploadRules;
  collapseTo?: CollapsedWrite | 'none';
  softDelete?: string;
  derived?: DerivedField[];
  filters?: CustomFilter[];
  /** Each is some relations, and then a column. */
  search?: string[][];
  /** On the column that stands for a derived field: pieces of SQL, with a column's name between each two. */
  expression?: string[];
}

export interface DerivedField {
  name: string;
  type: ScalarName;
  sql: string;
  description: string | undefined;
}

export interface CustomFilter {
  name: string;
  /** A scalar or an enum. */
  type: string;
  list: boolean;
  description: string | undefined;
}
