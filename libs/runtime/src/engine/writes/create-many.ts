import type { Model } from '../../../../schema/src/model.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { forbidden } from '../policies/rules.js';
import { computedColumns, withoutComputed } from './computed-inputs.js';
import type { Ruled } from './named-fields.js';
import { refuseOverriding } from './overriding.js';
import { requireReferences, type Reference } from './references.js';
import { keptKeys } from './row-finder.js';
import type { NewRow, WriteSession } from './write-session.js';

/** The rows are there where they were asked for, or had to be read. */
export interface Changed {
  count: number;
  rows: Row[];
}

export async function createMany(
  session: WriteSession,
  model: Model,
  items: NewRow[],
  skipDuplicates = false,
  wantsRows = false,
): Promise<Changed> {
  const verdict = session.rules.verdict(model, 'create');
  if (verdict === false) throw forbidden(model, 'create');
  const references: Reference[] = [];
  for (const { data, link = {} } of items) {
    const computed = await computedColumns(session, model, 'create');
    refuseOverriding(model, link, computed);
    references.push({
      sent: withoutComputed(model, data, computed),
      row: { ...data, ...link, ...computed },
    });
  }
  await requireReferences(session, model, references, skipDuplicates);
  // The rows come back in any order, so each run of those that meet the same field rules goes by itself.
  const runs: { ruled: Ruled[]; data: Data[] }[] = [];
  const ruledOf = references.map(({ sent }, index) =>
    session.fields.ruled(model, 'create', Object.keys({ ...sent, ...items[index]!.link })),
  );
  const names = (ruled: Ruled[]): string => ruled.map(({ field }) => field.name).join();
  for (const [index, { row }] of references.entries()) {
    const ruled = ruledOf[index]!;
    if (runs.length === 0 || names(runs.at(-1)!.ruled) !== names(ruled))
      runs.push({ ruled, data: [] });
    runs
      .at(-1)!
      .data.push(await session.before(model, 'beforeCreate', { data: row }, items[index]!.data));
  }

  const { backend } = session;
  const isSeen = verdict !== true || wantsRows || session.hasHooks(model, 'afterCreate');
  const changed: Changed = { count: 0, rows: [] };
  for (const { ruled, data } of runs) {
    const args = { data, ...(skipDuplicates && { skipDuplicates }) };
    if (!isSeen && ruled.length === 0)
      changed.count += (await backend.write(model, 'createMany', args)).count;
    else {
      const rows = await backend.insertMany(model, args, { omit: keptKeys(model) });
      session.fields.afterCreate(model, ruled, rows);
      changed.count += rows.length;
      changed.rows = changed.rows.concat(rows);
    }
  }
  await session.created(model, changed.rows);
  return changed;
}
