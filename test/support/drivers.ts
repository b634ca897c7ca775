export const DRIVERS = ['apollo', 'mercurius', 'yoga'];

/** The options with which each takes several operations in one HTTP request. */
export const BATCHING = {
  apollo: { allowBatchedHttpRequests: true },
  mercurius: { allowBatchedQueries: true },
  yoga: { batching: true },
};
