import type { EventName } from '../../../../schema/src/actions.js';
import type { Model } from '../../../../schema/src/model.js';
import { groupByKey, keyOf } from '../../query/keys.js';
import type { Row } from '../../query/row.js';
import type { Call } from '../call.js';
import { publish } from '../transaction.js';

/** The events of one mutation, with what a subscriber will need to tell whether they are its own. */
export class WriteEvents {
  private source: string | undefined;
  private readonly stored = new WeakMap<Row, Row>();

  constructor(private readonly call: Call) {}

  /** Before the first write, to any of these models. */
  async prepare(models: Model[]): Promise<void> {
    const { backend, settings } = this.call;
    if (!backend.isOn(settings.sharedClient) && models.some((model) => this.isWatched(model)))
      this.source = await backend.databaseId();
  }

  async beforeDeleting(model: Model, rows: Row[]): Promise<void> {
    if (!this.isWatched(model)) return;
    const stored = groupByKey(await this.call.backend.readStored(model, rows), model.identity);
    for (const row of rows) {
      const own = stored.get(keyOf(row, model.identity))?.[0];
      if (own) this.stored.set(row, own);
    }
  }

  add(model: Model, name: EventName, row: Row): void {
    if (this.isWatched(model))
      publish(this.call, [{ model, name, row, stored: this.stored.get(row), source: this.source }]);
  }

  private isWatched(model: Model): boolean {
    return this.call.settings.events.models.has(model);
  }
}
