import type { EventName } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import type { PastRow } from '../../backend/backend.js';
import { chunksOf } from '../../backend/chunks.js';
import type { Row } from '../../query/row.js';
import { fromWire, toWire } from '../../query/wire-values.js';
import { inMemoryPubSub, type PubSub } from './pub-sub.js';
import { Topics } from './topics.js';

export interface RowEvent extends PastRow {
  model: Model;
  name: EventName;
  /** Which database the row is in, where callers may have different ones. */
  source?: string;
}

/** The rows of one message. All its subscribers in this process share them. */
export interface Received {
  rows: PastRow[];
  source: string | undefined;
}

/** What travels. Servers of different releases may share one Redis, so add to it and never change it. */
interface Message {
  rows: Row[];
  stored?: (Row | null)[];
  source?: string;
}

const ROWS_PER_MESSAGE = 100;
/** While the engine is away its client keeps what it could not send. Past this many messages, we drop. */
const MAX_UNSENT = 3000;
/** A mutation with several messages cannot take the last of those places, so its burst costs others nothing. */
const KEPT_FOR_SMALL = 1000;

export class EventBus {
  /** The models that a registered resolver offers subscriptions to. */
  readonly models = new Set<Model>();
  private unsent = 0;
  private isFailing = false;
  private readonly received = new WeakMap<Message, Received>();

  private readonly engine: PubSub;
  private readonly topics: Topics;
  private readonly maxUnsent: number;

  constructor(
    engine: PubSub | undefined,
    private readonly logError: (message: string) => void,
  ) {
    this.engine = engine ?? inMemoryPubSub();
    this.topics = new Topics(this.engine, logError);
    this.maxUnsent = engine ? MAX_UNSENT : Infinity;
  }

  /** Returns at once, and never throws: the mutation has been committed, whatever the engine does. */
  publish(events: RowEvent[]): void {
    const runs: RowEvent[][] = [];
    for (const event of events) {
      const run = runs.at(-1);
      if (run?.[0]!.model === event.model && run[0].name === event.name) run.push(event);
      else runs.push([event]);
    }
    const room = this.maxUnsent - (events.length > ROWS_PER_MESSAGE ? KEPT_FOR_SMALL : 0);
    for (const chunk of runs.flatMap((run) => chunksOf(run, ROWS_PER_MESSAGE)))
      void this.send(chunk, room);
  }

  /** Gives the function that ends the subscription. */
  subscribe(model: Model, name: EventName, receive: (rows: Received) => void): Promise<() => void> {
    return this.topics.listen(topicOf(model, name), (message: Message | undefined) => {
      if (!Array.isArray(message?.rows)) return;
      if (!this.received.has(message)) this.received.set(message, fromMessage(model, message));
      receive(this.received.get(message)!);
    });
  }

  private async send(events: RowEvent[], room: number): Promise<void> {
    const { model, name } = events[0]!;
    try {
      if (++this.unsent > room) throw new Error(`${room} messages are waiting to be sent.`);
      await this.engine.publish(topicOf(model, name), toMessage(model, events));
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing)
        this.logError(`Subscription events are being lost: ${(error as Error).message}`);
      this.isFailing = true;
    } finally {
      this.unsent--;
    }
  }
}

function topicOf({ graphqlName }: Model, name: EventName): string {
  return `prisma-nestjs:${graphqlName}:${name}`;
}

function toMessage(model: Model, events: RowEvent[]): Message {
  const { source } = events[0]!;
  return {
    rows: events.map(({ row }) => convert(model, row, toWire)),
    ...(events.some(({ stored }) => stored) && {
      stored: events.map(({ stored }) => (stored ? convert(model, stored, toWire) : null)),
    }),
    ...(source !== undefined && { source }),
  };
}

function fromMessage(model: Model, { rows, stored, source }: Message): Received {
  const read = (row: unknown): Row => convert(model, Object(row) as Row, fromWire);
  return {
    rows: rows.map((row, index) => ({
      row: read(row),
      stored: stored?.[index] ? read(stored[index]) : undefined,
    })),
    source,
  };
}

function convert({ columns }: Model, row: Row, how: typeof toWire): Row {
  const converted: Row = {};
  for (const column of columns)
    if (Object.hasOwn(row, column.name)) converted[column.name] = how(column, row[column.name]);
  return converted;
}
