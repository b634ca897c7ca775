// Bulk writes. They stay single statements unless a hook needs each row, or a rule their ids.
import type { Model } from '../../../../schema/src/model.js';
import { inChunks } from '../../backend/chunks.js';
import { findMany } from '../../backend/reading.js';
import { narrow, type Filter } from '../../query/filter.js';
import { flags, matchKeys } from '../../query/keys.js';
import { breakTies } from '../../query/ordering.js';
import type { Omissions, Row } from '../../query/row.js';
import { omitOthers } from '../../query/selection.js';
import { rangeFilter } from '../../query/validation.js';
import type { Data } from '../../query/write.js';
import { computedColumns, refuseOverriding, withoutComputed } from './computed-inputs.js';
import { deleteFound, deleteIndependently } from './found-rows.js';
import { isForeignKey, requireReferences, type Reference } from './references.js';
import { forbidden, keptKeys, type NewRow, type WriteSession } from './write-session.js';

export interface Bulk {
  where?: Filter;
  data?: Data;
  limit?: number;
}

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
  session.checkFinally(model, 'create', rows);
  for (const row of rows) session.after(model, 'afterCreate', { row });
  return { count: rows.length, rows };
}

/** Rows that the caller may not update are left out, as by a filter. `scope` narrows them further. */
export async function updateMany(
  session: WriteSession,
  model: Model,
  { where: asked, data: sent = {}, limit }: Bulk,
  scope?: Filter,
  wantsRows = false,
): Promise<Changed> {
  const where = permittedRows(session, model, 'update', asked, scope);
  const { identity } = model;
  const decisive = [...identity, ...session.fixedColumns(model)];
  if (
    session.hasHooks(model, 'beforeUpdate', 'afterUpdate') ||
    decisive.some(({ name }) => Object.hasOwn(sent, name)) ||
    Object.keys(sent).some((name) => isForeignKey(model, name))
  ) {
    const rows: Row[] = [];
    for (const row of await matchingRows(session, model, where, limit, keptKeys(model)))
      rows.push(await session.rows.update(session, model, row, sent));
    return { count: rows.length, rows };
  }
  const data = { ...sent, ...(await computedColumns(session, model, 'update')) };
  const hasRange = Object.keys(sent).some((name) => rangeFilter(model.column(name)));
  if (session.rules.verdict(model, 'update') === true && !hasRange && !wantsRows) {
    const write = { where, data, ...(limit !== undefined && { limit }) };
    return { ...(await session.backend.write(model, 'updateMany', write)), rows: [] };
  }

  const idAlone = { ...omitOthers(model, new Set()), ...flags(identity, false) };
  const rows = await matchingRows(
    session,
    model,
    where,
    limit,
    wantsRows ? keptKeys(model) : idAlone,
  );
  const counts = await inChunks(model, rows, identity, { where, data }, async (chunk) => [
    await session.backend.write(model, 'updateMany', {
      where: narrow(where, matchKeys(chunk, identity, identity)),
      data,
    }),
  ]);
  session.checkFinally(model, 'update', rows);
  session.checkArithmetic(model, sent, rows);
  return { count: counts.reduce((sum, { count }) => sum + (count as number), 0), rows };
}

export async function deleteMany(
  session: WriteSession,
  model: Model,
  { where: asked, limit }: Bulk,
  scope?: Filter,
  wantsRows = false,
): Promise<Changed> {
  const where = permittedRows(session, model, 'delete', asked, scope);
  const goesByRow =
    session.hasHooks(model, 'beforeDelete', 'afterDelete') || session.checks.watches(model);
  const rows =
    goesByRow || wantsRows ? await matchingRows(session, model, where, limit, keptKeys(model)) : [];
  if (!goesByRow) {
    const write = { where, ...(limit !== undefined && { limit }) };
    return { ...(await session.backend.write(model, 'deleteMany', write)), rows };
  }
  if (deleteIndependently(session, model)) {
    await deleteFound(session, model, rows);
    return { count: rows.length, rows };
  }
  for (const row of rows) {
    // Deleting an earlier one may have cascaded to this one.
    if (await session.find(model, undefined, matchKeys([row], model.identity, model.identity)))
      await session.rows.delete(session, model, row);
  }
  return { count: rows.length, rows };
}

function permittedRows(
  session: WriteSession,
  model: Model,
  rule: 'update' | 'delete',
  asked: Filter | undefined,
  scope: Filter | undefined,
): Filter {
  if (session.rules.verdict(model, rule) === false) throw forbidden(model, rule);
  const conditions = [...(scope ? [scope] : []), ...session.rules.conditions(model, rule)];
  return session.visible(model, asked, ...conditions);
}

function matchingRows(
  { backend }: WriteSession,
  model: Model,
  where: Filter,
  limit: number | undefined,
  omit: Omissions,
): Promise<Row[]> {
  // In the order of the id, so that two bulk writes lock their rows in the same order.
  const orderBy = breakTies([], model.identity);
  return findMany(
    backend,
    model,
    { where, orderBy, ...(limit !== undefined && { take: limit }) },
    omit,
  );
}
