// When each outage comes and how long it lasts, as shares of the run.
import type { Rig } from './rig.js';

export interface Outage {
  name: string;
  start: number;
  length: number;
  cause(rig: Rig, wait: () => Promise<void>): Promise<void>;
}

const LONG_REDIS = 0.3;

export const OUTAGES: Outage[] = [
  {
    name: 'PostgreSQL, fast shutdown',
    start: 0.2,
    length: 0.02,
    cause: (rig, wait) => rig.withoutDatabase('fast', wait),
  },
  { name: 'Redis, short', start: 0.3, length: 0.02, cause: (rig, wait) => rig.withoutRedis(wait) },
  {
    name: 'PostgreSQL, immediate shutdown',
    start: 0.4,
    length: 0.02,
    cause: (rig, wait) => rig.withoutDatabase('immediate', wait),
  },
  {
    name: 'Redis, past the retry limit',
    start: 0.5,
    length: LONG_REDIS,
    cause: (rig, wait) => rig.withoutRedis(wait),
  },
];

/**
 * ioredis fails its waiting commands after 20 retries, which take 11 seconds in version 5 and about
 * 75 in version 6. A run too short for that lowers the limit, so that its long outage passes it too.
 */
export function redisRetries(seconds: number): number {
  return seconds * LONG_REDIS >= 85 ? 20 : 3;
}
