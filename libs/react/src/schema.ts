// What the hooks know of the API when they run. `models.ts` has it for each model.

export interface Schema {
  uploadPath?: string;
  models: Record<string, ModelFacts>;
}

export interface ModelFacts {
  path: string;
  key: string[];
  /** Whether there is a route that reads one row. */
  readsOne?: boolean;
  version?: string;
  /** The fields of each body, with the names of their types. One that takes null ends in `?`. */
  create?: Record<string, string>;
  update?: Record<string, string>;
  uploads?: string[];
  /** The model that each relation leads to. */
  relations?: Record<string, string>;
  /** The columns that a body has in place of a relation. */
  foreignKeys?: Record<string, string[]>;
  /** The many-to-many relations that can be both read and replaced, with the name of their rows' id. */
  links?: Record<string, string>;
  /** The other models that its search looks in. */
  searched?: string[];
  /** The models whose rows refer to its own, and the fields by which they do. */
  dependents?: string[];
  referenced?: string[];
}
