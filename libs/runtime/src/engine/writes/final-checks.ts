import type { Model } from '../../../../schema/src/model.js';
import type { Backend } from '../../backend/backend.js';
import { inChunks } from '../../backend/chunks.js';
import { conditionOf, evaluate } from '../../query/condition.js';
import { narrow, type Filter } from '../../query/filter.js';
import { keyOf, matchKeys, type KeyValue } from '../../query/keys.js';
import type { Row } from '../../query/row.js';

interface Check {
  filter: Filter;
  refusal: () => Error;
  rows: Map<KeyValue, Row>;
}

/**
 * Filters that written rows must match once the whole mutation is written. They wait until then,
 * since a rule may look at rows that a later nested write makes.
 */
export class FinalChecks {
  private readonly checks = new Map<Model, Map<string, Check>>();

  add(model: Model, name: string, filter: Filter, rows: Row[], refusal: () => Error): void {
    const ofModel = this.checks.get(model) ?? new Map<string, Check>();
    const check = ofModel.get(name) ?? { filter, refusal, rows: new Map() };
    this.checks.set(model, ofModel.set(name, check));
    for (const row of rows) check.rows.set(keyOf(row, model.identity), row);
  }

  /** Follows a row whose id has changed, or lets go of one that was deleted. */
  replace(model: Model, before: Row, after: Row | undefined): void {
    for (const { rows } of this.checks.get(model)?.values() ?? []) {
      if (rows.delete(keyOf(before, model.identity)) && after)
        rows.set(keyOf(after, model.identity), after);
    }
  }

  watches(model: Model): boolean {
    return this.checks.has(model);
  }

  /** With `isUnchanged`, a row's own values may show that it passes, which saves asking the database. */
  async run(backend: Backend, isUnchanged: boolean): Promise<void> {
    for (const [model, checks] of this.checks) {
      const { identity } = model;
      for (const { filter, refusal, rows } of checks.values()) {
        const condition = isUnchanged ? conditionOf(model, filter) : undefined;
        const doubted = [...rows.values()].filter((row) => !condition || !evaluate(condition, row));
        await inChunks(model, doubted, identity, filter, async (chunk) => {
          const where = narrow(matchKeys(chunk, identity, identity), filter);
          if ((await backend.count(model, where)) < chunk.length) throw refusal();
          return [];
        });
      }
    }
  }
}
