import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { delegateOf, type Client } from '../execution/prisma-client.js';
import { inChunks, keyOf, matchKeys, type Key } from '../loading/keys.js';
import { judge, plainCondition } from '../metadata/condition.js';
import { narrow } from '../metadata/filters.js';

interface Check {
  filter: PlainObject;
  refusal: () => Error;
  rows: Map<Key, PlainObject>;
}

/**
 * Filters that written rows must match once the whole mutation is written. They wait until then,
 * since a rule may look at rows that a later nested write makes.
 */
export class FinalChecks {
  private readonly checks = new Map<Model, Map<string, Check>>();

  add(
    model: Model,
    name: string,
    filter: PlainObject,
    rows: PlainObject[],
    refusal: () => Error,
  ): void {
    const ofModel = this.checks.get(model) ?? new Map<string, Check>();
    const check = ofModel.get(name) ?? { filter, refusal, rows: new Map() };
    this.checks.set(model, ofModel.set(name, check));
    for (const row of rows) check.rows.set(keyOf(row, model.identity), row);
  }

  /** Follows a row whose id has changed, or lets go of one that was deleted. */
  replace(model: Model, before: PlainObject, after: PlainObject | undefined): void {
    for (const { rows } of this.checks.get(model)?.values() ?? []) {
      if (rows.delete(keyOf(before, model.identity)) && after)
        rows.set(keyOf(after, model.identity), after);
    }
  }

  watches(model: Model): boolean {
    return this.checks.has(model);
  }

  /** With `isUnchanged`, a row's own values may show that it passes, which saves asking the database. */
  async run(client: Client, isUnchanged: boolean): Promise<void> {
    for (const [model, checks] of this.checks) {
      const { identity } = model;
      for (const { filter, refusal, rows } of checks.values()) {
        const condition = isUnchanged ? plainCondition(model, filter) : undefined;
        const doubted = [...rows.values()].filter((row) => !condition || !judge(condition, row));
        await inChunks(model, doubted, identity, filter, async (chunk) => {
          const where = narrow(matchKeys(chunk, identity, identity), filter);
          if ((await delegateOf(client, model).count({ where })) < chunk.length) throw refusal();
          return [];
        });
      }
    }
  }
}
