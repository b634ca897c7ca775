import { EventEmitter } from 'node:events';
import { PubSub as InMemoryPubSub } from 'graphql-subscriptions';

/** The part of a graphql-subscriptions engine that we use. */
export interface PubSub {
  publish(topic: string, payload: unknown): Promise<void>;
  subscribe(topic: string, listener: (payload: never) => void, options: object): Promise<number>;
  unsubscribe(id: number): unknown;
}

/** For one process, with any number of subscribers. */
export function inMemoryPubSub(): PubSub {
  return new InMemoryPubSub({
    eventEmitter: new EventEmitter().setMaxListeners(0),
  }) as unknown as PubSub;
}
