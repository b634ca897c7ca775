// What the benchmark and a server's process say to each other.

/** Every server's. A dozen pools stay open at once, and PostgreSQL allows 100 connections by default. */
export const POOL_SIZE = 5;

export interface Setup {
  server: 'ours' | 'pothos' | 'postgraphile' | 'rest';
  /** For REST: a controller on Prisma's `include`, in place of the generated ones. */
  isByHand?: boolean;
  /** Mercurius on Fastify, in place of Apollo on Express. */
  fastify?: boolean;
  jit?: boolean;
  reads?: 'sql' | 'prisma';
  /** Rules for every action on a row's own columns, or read rules through a relation. */
  policies?: 'columns' | 'relations';
  /** Whether the client has an extension that passes every operation on. */
  extended?: boolean;
  /** Whether PostgreSQL's adapter is left to name no statements. */
  unprepared?: boolean;
  /** Cuts Apollo's document cache from 30 MB of JSON to 1 MB, so that it is soon full. */
  smallCache?: boolean;
  /** In bytes, in place of the HTTP server's own. */
  bodyLimit?: number;
  heapMegabytes?: number;
}

export interface Launch extends Setup {
  /** The folder of the generated code. */
  project: string;
  provider: 'postgresql' | 'mysql' | 'sqlite';
  databaseUrl: string;
}

export type Question = 'usage' | 'collect' | 'watchStalls';

/** Totals since the process started, except for the heap and the stall. */
export interface Usage {
  statements: number;
  cpuMs: number;
  peakBytes: number;
  heapBytes: number;
  /** The longest that the event loop has stood still since `watchStalls`. */
  stallMs: number;
}

/** What each server's module exports. It gives the port. */
export type Start = (launch: Launch) => Promise<number>;
