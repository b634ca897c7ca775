import { AsyncResource } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Received } from './event-bus.js';

/** Of the subscriber's own events, while it takes none. Other callers' rows never count. */
const MAX_WAITING = 10_000;
const STALLED_MS = 5000;
/** Of all events, while the database or the subscriber is merely slow. */
const MAX_BACKLOG = 500_000;
const ROWS_PER_CHECK = 2000;
/** An event that has waited longer is checked again, since a right may have been taken away. */
const VERDICT_MS = 250;

/** Gives each row as the subscriber may see it, or null. `messages` stay the same objects for all subscribers. */
export type Check = (messages: Received[]) => Promise<(Row | null)[]>;

interface Checked extends Received {
  shown: Row[];
  at: number;
}

export interface Delivery<Payload> {
  present(row: Row): Payload;
  explain(error: unknown): unknown;
}

let turn: Promise<void> | undefined;

/** One for all subscribers, so that their checks start together and can be shared. */
function nextTurn(): Promise<void> {
  return (turn ??= setImmediate().then(() => (turn = undefined)));
}

/** One subscriber's events, as the iterator that GraphQL pulls from. It ends one who falls too far behind. */
export class EventQueue<Payload> implements AsyncIterableIterator<Payload> {
  /** Called once, however the subscription ends. */
  onEnd: (() => void) | undefined;
  private unchecked: Received[] = [];
  private checked: Checked[] = [];
  private readonly rows = { unchecked: 0, checked: 0 };
  private isChecking = false;
  private pulledAt = -Infinity;
  private wake: (() => void) | undefined;
  private isOver = false;
  private failure: { error: unknown } | undefined;
  /** In the subscriber's async context, where its client may look for who is calling, and not in the publisher's. */
  private readonly startChecking = AsyncResource.bind(() => void this.checkAll());

  constructor(
    private readonly check: Check,
    private readonly delivery: Delivery<Payload>,
  ) {}

  push(message: Received): void {
    if (this.isOver) return;
    this.unchecked.push(message);
    this.rows.unchecked += message.rows.length;
    if (this.rows.unchecked + this.rows.checked > MAX_BACKLOG) this.fallBehind(MAX_BACKLOG);
    else if (!this.isChecking) this.startChecking();
  }

  async next(): Promise<IteratorResult<Payload>> {
    while (!this.isOver) {
      this.pulledAt = Infinity;
      const head = this.checked[0];
      if (!head) await new Promise<void>((resolve) => (this.wake = resolve));
      else if (head.rows.length === 0) this.checked.shift();
      else if (performance.now() - head.at > VERDICT_MS) await this.checkAgain(head);
      else {
        head.rows.shift();
        this.rows.checked--;
        this.pulledAt = performance.now();
        return { value: this.delivery.present({ ...head.shown.shift() }) };
      }
    }
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw this.delivery.explain(failure.error);
    return { done: true, value: undefined };
  }

  return(): Promise<IteratorResult<Payload>> {
    this.end();
    return Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  /** Sifts what has come, whether or not the subscriber is taking anything. */
  private async checkAll(): Promise<void> {
    this.isChecking = true;
    try {
      while (this.unchecked.length > 0) {
        // A burst arrives whole meanwhile, and other callers get their turn.
        await nextTurn();
        const messages = this.nextMessages();
        if (messages.length === 0) break;
        const passed = await this.passing(messages);
        if (this.isOver || passed.rows.length === 0) continue;
        this.checked.push(passed);
        this.rows.checked += passed.rows.length;
        this.wake?.();
        if (this.rows.checked > MAX_WAITING && performance.now() - this.pulledAt > STALLED_MS)
          this.fallBehind(MAX_WAITING);
      }
    } catch (error) {
      this.end({ error });
    }
    this.isChecking = false;
  }

  private nextMessages(): Received[] {
    const { unchecked } = this;
    let [length, rows] = [0, 0];
    while (rows < ROWS_PER_CHECK && length < unchecked.length) {
      if (unchecked[length]!.source !== unchecked[0]!.source) break;
      rows += unchecked[length++]!.rows.length;
    }
    this.rows.unchecked -= rows;
    return unchecked.splice(0, length);
  }

  private async checkAgain(head: Checked): Promise<void> {
    try {
      const passed = await this.passing([{ rows: head.rows, source: head.source }]);
      this.rows.checked -= head.rows.length - passed.rows.length;
      Object.assign(head, passed);
    } catch (error) {
      this.end({ error });
    }
  }

  private async passing(messages: Received[]): Promise<Checked> {
    const shown = await this.check(messages);
    return {
      rows: messages.flatMap(({ rows }) => rows).filter((_, index) => shown[index]),
      shown: shown.filter((row) => row !== null),
      source: messages[0]!.source,
      at: performance.now(),
    };
  }

  private fallBehind(limit: number): void {
    const message = `The subscription fell more than ${limit} events behind. Subscribe again.`;
    this.end({ error: new RequestError('UNAVAILABLE', message) });
  }

  private end(failure?: { error: unknown }): void {
    if (this.isOver) return;
    [this.isOver, this.failure, this.unchecked, this.checked] = [true, failure, [], []];
    this.onEnd?.();
    this.wake?.();
  }
}
