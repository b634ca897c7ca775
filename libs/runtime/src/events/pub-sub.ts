/** The part of a graphql-subscriptions engine that we use. */
export interface PubSub {
  publish(topic: string, payload: unknown): Promise<void>;
  subscribe(topic: string, listener: (payload: never) => void, options: object): Promise<number>;
  unsubscribe(id: number): unknown;
}

/** For one process. */
export class InMemoryPubSub implements PubSub {
  private readonly listeners = new Map<string, Map<number, (payload: never) => void>>();
  private lastId = 0;

  publish(topic: string, payload: unknown): Promise<void> {
    for (const listener of this.listeners.get(topic)?.values() ?? []) listener(payload as never);
    return Promise.resolve();
  }

  subscribe(topic: string, listener: (payload: never) => void): Promise<number> {
    const ofTopic = this.listeners.get(topic) ?? new Map<number, (payload: never) => void>();
    this.listeners.set(topic, ofTopic.set(++this.lastId, listener));
    return Promise.resolve(this.lastId);
  }

  unsubscribe(id: number): void {
    for (const ofTopic of this.listeners.values()) ofTopic.delete(id);
  }
}
