export interface Operation {
  query: string;
  variables?: object;
}

/** One request, as each kind of server is asked it. */
export interface Shape extends Operation {
  /** With aliases that make its answer the same. Absent where it has no such operation. */
  postgraphile?: Operation;
  /** Set where our Pothos server has no such field. */
  lacksPothos?: boolean;
  /** Whether it selects a relation. */
  isNested?: boolean;
  /** Whether no index of Chinook's serves its filter or ordering, so that its cost follows the table's size. */
  scans?: boolean;
  writes?: boolean;
}

export const BY_ID = 'orderBy: PRIMARY_KEY_ASC';
