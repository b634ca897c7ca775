// Listens to an engine that may be away. Its faults neither reach a subscriber nor end the process.
import { setTimeout as sleep } from 'node:timers/promises';
import type { PubSub } from './pub-sub.js';

/** A subscription waits this long for the engine. After that it is accepted, and joins when it can. */
const PATIENCE_MS = 1000;
const RETRY_MS = 1000;

interface Listener {
  receive: (payload: never) => void;
  id?: number;
  joined: () => void;
}

export class Topics {
  /** By topic, the listeners that the engine does not have yet. */
  private readonly waiting = new Map<string, Set<Listener>>();
  private readonly held = new Set<string>();

  constructor(
    private readonly engine: PubSub,
    private readonly logError: (message: string) => void,
  ) {}

  /** Gives the function that stops it. */
  async listen(topic: string, receive: Listener['receive']): Promise<() => void> {
    let timer: NodeJS.Timeout | undefined;
    const listener = { receive } as Listener;
    await new Promise<void>((resolve) => {
      listener.joined = resolve;
      timer = setTimeout(resolve, PATIENCE_MS);
      if (this.waiting.get(topic)?.add(listener)) return;
      this.waiting.set(topic, new Set([listener]));
      void this.joinAll(topic);
    });
    clearTimeout(timer);
    return () => {
      this.waiting.get(topic)?.delete(listener);
      if (listener.id !== undefined) void this.leave(listener.id);
    };
  }

  private async joinAll(topic: string): Promise<void> {
    const waiting = this.waiting.get(topic)!;
    for (let failures = 0; waiting.size > 0;) {
      try {
        await this.hold(topic);
        const outcomes = await Promise.allSettled(
          [...waiting].map((listener) => this.join(topic, listener)),
        );
        for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
      } catch (error) {
        if (failures++ === 0)
          this.logError(`Subscribers to ${topic} get no events yet: ${(error as Error).message}`);
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
    this.waiting.delete(topic);
  }

  private async join(topic: string, listener: Listener): Promise<void> {
    const id = await this.engine.subscribe(topic, listener.receive, {});
    if (this.waiting.get(topic)!.delete(listener)) listener.id = id;
    else void this.leave(id);
    listener.joined();
  }

  /**
   * graphql-redis-subscriptions leaves two promises unhandled when Redis is away: that of the last
   * unsubscribe, and that of a first subscribe for which no second waits. So each topic gets two
   * subscriptions at once, and keeps them.
   */
  private async hold(topic: string): Promise<void> {
    if (!('getSubscriber' in this.engine) || this.held.has(topic)) return;
    await Promise.all([0, 1].map(() => this.engine.subscribe(topic, () => undefined, {})));
    this.held.add(topic);
  }

  private async leave(id: number): Promise<void> {
    try {
      await this.engine.unsubscribe(id);
    } catch {
      // The subscriber is gone, and takes no notice of what still comes.
    }
  }
}
