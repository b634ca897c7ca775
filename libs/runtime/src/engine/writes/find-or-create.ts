import type { Model } from '../../../../schema/src/model.js';
import type { Filter } from '../../query/filter.js';
import { notFound } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { createsItsLike, likeness } from './independence.js';
import type { WriteSession } from './write-session.js';

export interface Wanted {
  where: Filter;
  /** Without it, the row must be there. */
  create?: Data;
}

interface Uses<Item> {
  connect(found: [Item, Row][]): Promise<void>;
  create(missing: Item[]): Promise<void>;
}

/** `connect` and `connectOrCreate`, for many items. One that may name the same row as an earlier one is looked up again after it. */
export async function findOrCreate<Item extends Wanted>(
  session: WriteSession,
  model: Model,
  items: Item[],
  uses: Uses<Item>,
): Promise<void> {
  const keysOf = (values: Data): string[] =>
    model.keys.flatMap(({ name, columns }) => {
      const own = (columns.length > 1 && (values[name] as Data | undefined)) || values;
      const parts = columns.map((column) => own[column.name]);
      return parts.includes(undefined) ? [] : likeness([name, parts]);
    });

  for (let waiting = items; waiting.length > 0;) {
    const rows = await session.findAll(
      model,
      waiting.map(({ where }) => where),
    );
    const [found, missing, repeated]: [[Item, Row][], Item[], Item[]] = [[], [], []];
    const created = new Set<string>();
    let makesOthers = false;
    for (const [index, item] of waiting.entries()) {
      const row = rows[index];
      if (row) found.push([item, row]);
      else if (makesOthers || keysOf(item.where).some((key) => created.has(key)))
        repeated.push(item);
      else if (!item.create) throw notFound(model);
      else {
        missing.push(item);
        makesOthers = createsItsLike(model, item.create);
        for (const key of [...keysOf(item.where), ...keysOf(item.create)]) created.add(key);
      }
    }
    if (found.length > 0) await uses.connect(found);
    if (missing.length > 0) {
      const inputs = missing.map(({ where }) => where);
      session.choseBy(model, inputs, false);
      await uses.create(missing);
    }
    waiting = repeated;
  }
}
