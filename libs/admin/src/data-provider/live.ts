import type { Subject } from './api.js';
import type { DataProviderOptions } from './options.js';

/** A bulk write is an event for each row, and needs only one refresh. */
const GATHER_MS = 250;

/** Subscribes to each resource when it is first read. A refusal only means that it is not refreshed. */
export class LiveUpdates {
  private readonly stops = new Map<string, (() => void)[]>();
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(private readonly live: DataProviderOptions['live']) {}

  watch({ name, resource }: Subject): void {
    const { live } = this;
    if (!live || this.stops.has(name)) return;
    const refresh = (): void => {
      this.timers.delete(name);
      void live.queryClient.invalidateQueries({ queryKey: [name] });
    };
    const sink = {
      next: (): void => {
        if (!this.timers.has(name)) this.timers.set(name, setTimeout(refresh, GATHER_MS));
      },
      error: (): void => undefined,
      complete: (): void => undefined,
    };
    const { created, updated, deleted } = resource.operations;
    this.stops.set(
      name,
      [created, updated, deleted]
        .filter(Boolean)
        .map((field) =>
          live.client.subscribe({ query: `subscription { ${field} { __typename } }` }, sink),
        ),
    );
  }

  close(): void {
    for (const stop of [...this.stops.values()].flat()) stop();
    for (const timer of this.timers.values()) clearTimeout(timer);
    this.stops.clear();
    this.timers.clear();
  }
}
