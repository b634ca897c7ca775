import type { Model } from '../../../../schema/src/model.js';
import type { Backend, Read } from '../../backend/backend.js';
import { chunksOf, keysPerStatement } from '../../backend/chunks.js';
import { narrow, type Filter } from '../../query/filter.js';
import { keyOf, matchKeys, type KeyValue } from '../../query/keys.js';
import type { Row } from '../../query/row.js';

interface Check {
  filter: Filter;
  refusal: () => Error;
  rows: Map<KeyValue, Row>;
}

/** Filters that some rows must match. The database is asked about them all at once. */
export class Checks {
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

  /** Gives the results of `others`, which go into the same statement. */
  async run(backend: Backend, others: Read[] = []): Promise<unknown[]> {
    const counts: { read: Read; expected: number; refusal: () => Error }[] = [];
    for (const [model, checks] of this.checks) {
      const { identity } = model;
      for (const { filter, refusal, rows } of checks.values()) {
        for (const chunk of chunksOf(
          [...rows.values()],
          keysPerStatement(model, identity, filter),
        )) {
          const where = narrow(matchKeys(chunk, identity, identity), filter);
          counts.push({
            read: { model, operation: 'count', args: { where } },
            expected: chunk.length,
            refusal,
          });
        }
      }
    }
    const reads = [...counts.map(({ read }) => read), ...others];
    const results = reads.length > 0 ? await backend.readTogether(reads) : [];
    const failed = counts.find(({ expected }, index) => (results[index] as number) < expected);
    if (failed) throw failed.refusal();
    return results.slice(counts.length);
  }
}
