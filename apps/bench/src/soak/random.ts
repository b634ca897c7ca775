import { setTimeout as sleep } from 'node:timers/promises';

export function pick<T>(items: readonly T[]): T {
  return items[Math.floor(Math.random() * items.length)]!;
}

/** Waits that long on average. It gives false, at once, when the run is over. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<boolean> {
  return sleep(2 * milliseconds * Math.random(), true, { signal }).catch(() => false);
}
