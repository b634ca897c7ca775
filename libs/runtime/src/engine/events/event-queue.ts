import { RequestError } from '../../query/request-error.js';

/** Above the rows of the largest bulk create that the default limits allow. */
const MAX_WAITING = 10_000;

/** One subscriber's events, as the iterator that GraphQL pulls from. It ends one who falls too far behind. */
export class EventQueue<Item, Payload> implements AsyncIterableIterator<Payload> {
  /** Called once, however the subscription ends. */
  onEnd: (() => void) | undefined;
  private waiting: Item[] = [];
  private wake: (() => void) | undefined;
  private isOver = false;
  private failure: Error | undefined;

  /** `present` gives what to send for an item, or nothing if it is not for this subscriber. */
  constructor(
    private readonly present: (item: Item) => Promise<Payload | undefined>,
    private readonly explain: (error: unknown) => unknown,
  ) {}

  push(items: Item[]): void {
    if (this.isOver) return;
    this.waiting.push(...items);
    if (this.waiting.length > MAX_WAITING) {
      this.failure = new RequestError(
        'UNAVAILABLE',
        `The subscription fell more than ${MAX_WAITING} events behind. Subscribe again.`,
      );
      this.end();
    }
    this.wake?.();
  }

  async next(): Promise<IteratorResult<Payload>> {
    try {
      while (!this.isOver) {
        const item = this.waiting.shift();
        if (item === undefined) await new Promise<void>((resolve) => (this.wake = resolve));
        else {
          const value = await this.present(item);
          if (value !== undefined && !this.isOver) return { value };
        }
      }
    } catch (error) {
      this.end();
      throw this.explain(error);
    }
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw this.explain(failure);
    return { done: true, value: undefined };
  }

  return(): Promise<IteratorResult<Payload>> {
    this.end();
    return Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  private end(): void {
    if (!this.isOver) this.onEnd?.();
    this.isOver = true;
    this.waiting = [];
    this.wake?.();
  }
}
