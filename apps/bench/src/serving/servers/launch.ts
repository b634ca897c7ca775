// What the benchmark and a server's process say to each other.

export interface Launch {
  server: 'ours' | 'nest' | 'pothos' | 'postgraphile' | 'bare';
  /** The folder of the generated code. */
  project: string;
  databaseUrl: string;
  jit?: boolean;
  policies?: boolean;
  /** Cuts Apollo's document cache from 30 MB of JSON to 1 MB, so that it is soon full. */
  smallCache?: boolean;
}

export type Question = 'usage' | 'collect';

/** Totals since the process started, except for the heap. */
export interface Usage {
  statements: number;
  rows: number;
  cpuMs: number;
  peakBytes: number;
  heapBytes: number;
}

/** What each server's module exports. It gives the port. */
export type Start = (launch: Launch) => Promise<number>;
