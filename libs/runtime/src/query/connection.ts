/** What a connection tells beside its rows. Each may take a read of its own. */
export const EXTRAS = ['totalCount', 'hasNextPage', 'hasPreviousPage'] as const;
export type Extra = (typeof EXTRAS)[number];

/** Relay's arguments. */
export interface Window {
  readonly first?: number;
  readonly last?: number;
  readonly after?: string;
  readonly before?: string;
}
