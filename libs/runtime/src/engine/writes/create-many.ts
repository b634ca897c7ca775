import type { Model } from '../../../../schema/src/model.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { forbidden } from '../policies/rules.js';
import { computedColumns, withoutComputed } from './computed-inputs.js';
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
  const data: Data[] = [];
  for (const { row } of references)
    data.push(await session.before(model, 'beforeCreate', { data: row }));

  const { backend } = session;
  const args = { data, ...(skipDuplicates && { skipDuplicates }) };
  if (verdict === true && !wantsRows && !session.hasHooks(model, 'afterCreate'))
    return { ...(await backend.write(model, 'createMany', args)), rows: [] };
  const rows = await backend.insertMany(model, args, { omit: keptKeys(model) });
  await session.created(model, rows);
  return { count: rows.length, rows };
}
