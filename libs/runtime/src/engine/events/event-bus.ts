import type { EventName } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import { chunksOf } from '../../backend/chunks.js';
import type { Row } from '../../query/row.js';
import { fromWire, toWire } from '../../query/wire-values.js';
import { inMemoryPubSub, type PubSub } from './pub-sub.js';

export interface RowEvent {
  model: Model;
  name: EventName;
  row: Row;
}

/** What travels. Servers of different releases may share one Redis, so add to it and never change it. */
interface Message {
  rows: Row[];
}

const ROWS_PER_MESSAGE = 100;
/** While the engine is away its client keeps what it could not send. Past this many messages, we drop. */
const MAX_UNSENT = 1000;

export class EventBus {
  /** The models that a registered resolver offers subscriptions to. */
  readonly models = new Set<Model>();
  private unsent = 0;
  private isFailing = false;

  private readonly engine: PubSub;
  private readonly maxUnsent: number;

  constructor(
    engine: PubSub | undefined,
    private readonly logError: (message: string) => void,
  ) {
    this.engine = engine ?? inMemoryPubSub();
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
    for (const chunk of runs.flatMap((run) => chunksOf(run, ROWS_PER_MESSAGE))) {
      const { model, name } = chunk[0]!;
      void this.send(topicOf(model, name), {
        rows: chunk.map(({ row }) => convert(model, row, toWire)),
      });
    }
  }

  /** Gives the function that ends the subscription. */
  async subscribe(
    model: Model,
    name: EventName,
    receive: (rows: Row[]) => void,
  ): Promise<() => void> {
    const listener = (message: Message | undefined): void => {
      if (Array.isArray(message?.rows))
        receive(message.rows.map((row) => convert(model, Object(row) as Row, fromWire)));
    };
    const id = await this.engine.subscribe(topicOf(model, name), listener, {});
    return () => void this.engine.unsubscribe(id);
  }

  private async send(topic: string, message: Message): Promise<void> {
    try {
      if (++this.unsent > this.maxUnsent)
        throw new Error(`${MAX_UNSENT} messages are waiting to be sent.`);
      await this.engine.publish(topic, message);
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

function convert({ columns }: Model, row: Row, how: typeof toWire): Row {
  const present = columns.filter(({ name }) => Object.hasOwn(row, name));
  return Object.fromEntries(present.map((column) => [column.name, how(column, row[column.name])]));
}
