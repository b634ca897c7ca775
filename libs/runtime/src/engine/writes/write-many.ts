// Bulk writes. They stay single statements unless a hook needs each row, or a rule their ids.
import type { Model } from '../../../../schema/src/model.js';
import { inChunks } from '../../backend/chunks.js';
import { narrow, type Filter } from '../../query/filter.js';
import { flags, matchKeys } from '../../query/keys.js';
import { breakTies } from '../../query/ordering.js';
import type { Omissions, Row } from '../../query/row.js';
import { omitOthers } from '../../query/selection.js';
import { rangeFilter } from '../../query/validation.js';
import type { Data } from '../../query/write.js';
import { computedColumns, refuseOverriding, withoutComputed } from './computed-inputs.js';
import { isForeignKey, requireReferences } from './foreign-keys.js';
import { forbidden, keptKeys, type WriteSession } from './write-session.js';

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

const RETURNS_CREATED = ['postgresql', 'cockroachdb', 'sqlite'];

export async function createRows(
  session: WriteSession,
  model: Model,
  { data: given, ...options }: { data: Data[]; skipDuplicates?: boolean },
  link: Row = {},
  wantsRows = false,
): Promise<Changed> {
  const verdict = session.rules.verdict(model, 'create');
  if (verdict === false) throw forbidden(model, 'create');
  const data: Data[] = [];
  const sent: Data[] = [];
  let fixed = link;
  for (const item of given) {
    const computed = await computedColumns(session, model, 'create');
    refuseOverriding(model, link, computed);
    fixed = { ...link, ...computed };
    sent.push(withoutComputed(model, item, computed));
    data.push({ ...item, ...fixed });
  }
  await requireReferences(session, model, sent, fixed);
  for (const [index, item] of data.entries())
    data[index] = await session.before(model, 'beforeCreate', { data: item });

  if (verdict === true && !wantsRows && !session.hasHooks(model, 'afterCreate')) {
    return {
      ...(await session.backend.write(model, 'createMany', { data, ...options })),
      rows: [],
    };
  }
  const rows = RETURNS_CREATED.includes(model.schema.provider)
    ? await session.backend.write(
        model,
        'createManyAndReturn',
        { data, ...options },
        { omit: keptKeys(model) },
      )
    : await createOneByOne(session, model, data, options.skipDuplicates);
  session.checkFinally(model, 'create', rows);
  for (const row of rows) session.after(model, 'afterCreate', { row });
  return { count: rows.length, rows };
}

async function createOneByOne(
  session: WriteSession,
  model: Model,
  items: Data[],
  skipDuplicates = false,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const data of items) {
    try {
      rows.push(await session.backend.write(model, 'create', { data }, { omit: keptKeys(model) }));
    } catch (error) {
      if (!skipDuplicates || (error as { code?: string }).code !== 'P2002') throw error;
    }
  }
  return rows;
}

/** Rows that the caller may not update are left out, as by a filter. `scope` narrows them further. */
export async function updateRows(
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
    for (const row of await matching(session, model, where, limit, keptKeys(model)))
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
  const rows = await matching(session, model, where, limit, wantsRows ? keptKeys(model) : idAlone);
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

export async function deleteRows(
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
    goesByRow || wantsRows ? await matching(session, model, where, limit, keptKeys(model)) : [];
  if (!goesByRow) {
    const write = { where, ...(limit !== undefined && { limit }) };
    return { ...(await session.backend.write(model, 'deleteMany', write)), rows };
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

function matching(
  { backend }: WriteSession,
  model: Model,
  where: Filter,
  limit: number | undefined,
  omit: Omissions,
): Promise<Row[]> {
  // In the order of the id, so that two bulk writes lock their rows in the same order.
  const orderBy = breakTies([], model.identity);
  return backend.findMany(
    model,
    { where, orderBy, ...(limit !== undefined && { take: limit }) },
    omit,
  );
}
