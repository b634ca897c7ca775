// Bulk writes. They stay single statements unless a hook needs each row, or a rule their ids.
import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { rangeFilter } from '../arguments/validate.js';
import { flags, inChunks, matchKeys } from '../loading/keys.js';
import { narrow } from '../metadata/filters.js';
import { computedColumns, refuseOverriding, withoutComputed } from './computed-inputs.js';
import { isForeignKey, requireReferences } from './foreign-keys.js';
import { checkArithmetic, checkFinally, deleteRow, updateRow } from './write-row.js';
import { forbidden, type WriteSession } from './write-session.js';

export interface Bulk {
  where?: PlainObject;
  data?: PlainObject;
  limit?: number;
}

const RETURNS_CREATED = ['postgresql', 'cockroachdb', 'sqlite'];

/** Gives the count, and the rows too where they were asked for or had to be read. */
export async function createRows(
  session: WriteSession,
  model: Model,
  { data: given, ...options }: { data: PlainObject[]; skipDuplicates?: boolean },
  link: PlainObject = {},
  wantsRows = false,
): Promise<{ count: number; rows: PlainObject[] }> {
  const verdict = session.rules.verdict(model, 'create');
  if (verdict === false) throw forbidden(model, 'create');
  const data: PlainObject[] = [];
  const sent: PlainObject[] = [];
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
    return { ...(await session.delegate(model).createMany({ data, ...options })), rows: [] };
  }
  const rows = RETURNS_CREATED.includes(model.schema.provider)
    ? await session
        .delegate(model)
        .createManyAndReturn({ data, ...options, ...session.withKeys(model) })
    : await createOneByOne(session, model, data, options.skipDuplicates);
  checkFinally(session, model, 'create', rows);
  for (const row of rows) session.after(model, 'afterCreate', { row });
  return { count: rows.length, rows };
}

async function createOneByOne(
  session: WriteSession,
  model: Model,
  items: PlainObject[],
  skipDuplicates = false,
): Promise<PlainObject[]> {
  const rows: PlainObject[] = [];
  for (const data of items) {
    try {
      rows.push(await session.delegate(model).create({ data, ...session.withKeys(model) }));
    } catch (error) {
      if (!skipDuplicates || (error as { code?: string }).code !== 'P2002') throw error;
    }
  }
  return rows;
}

/** Rows that the caller may not update are left out, as by a filter. */
export async function updateRows(
  session: WriteSession,
  model: Model,
  { where: asked, data: sent = {}, limit }: Bulk,
  ...scope: PlainObject[]
): Promise<number> {
  const verdict = session.rules.verdict(model, 'update');
  if (verdict === false) throw forbidden(model, 'update');
  const where = session.visible(
    model,
    asked,
    ...scope,
    ...session.rules.conditions(model, 'update'),
  );
  const { identity } = model;
  await reportRows(session, model, where, limit);

  if (
    session.hasHooks(model, 'beforeUpdate', 'afterUpdate') ||
    identity.some(({ name }) => Object.hasOwn(sent, name)) ||
    Object.keys(sent).some((name) => isForeignKey(model, name))
  ) {
    const rows = await matching(session, model, where, limit, session.withKeys(model));
    for (const row of rows) await updateRow(session, model, row, sent);
    return rows.length;
  }
  const data = { ...sent, ...(await computedColumns(session, model, 'update')) };
  const hasRange = Object.keys(sent).some((name) => rangeFilter(model.column(name)));
  if (verdict === true && !hasRange)
    return (
      await session
        .delegate(model)
        .updateMany({ where, data, ...(limit !== undefined && { limit }) })
    ).count;

  const rows = await matching(session, model, where, limit, { select: flags(identity, true) });
  const counts = await inChunks(model, rows, identity, { where, data }, async (chunk) => [
    await session
      .delegate(model)
      .updateMany({ where: narrow(where, matchKeys(chunk, identity, identity)), data }),
  ]);
  checkFinally(session, model, 'update', rows);
  checkArithmetic(session, model, sent, rows);
  return counts.reduce((sum, { count }) => sum + (count as number), 0);
}

export async function deleteRows(
  session: WriteSession,
  model: Model,
  { where: asked, limit }: Bulk,
  ...scope: PlainObject[]
): Promise<number> {
  if (session.rules.verdict(model, 'delete') === false) throw forbidden(model, 'delete');
  const where = session.visible(
    model,
    asked,
    ...scope,
    ...session.rules.conditions(model, 'delete'),
  );
  await reportRows(session, model, where, limit);
  if (!session.hasHooks(model, 'beforeDelete', 'afterDelete') && !session.checks.watches(model)) {
    return (
      await session.delegate(model).deleteMany({ where, ...(limit !== undefined && { limit }) })
    ).count;
  }
  const rows = await matching(session, model, where, limit, session.withKeys(model));
  for (const row of rows) {
    // Deleting an earlier one may have cascaded to this one.
    if (await session.find(model, undefined, matchKeys([row], model.identity, model.identity)))
      await deleteRow(session, model, row);
  }
  return rows.length;
}

async function reportRows(
  session: WriteSession,
  model: Model,
  where: PlainObject,
  limit: number | undefined,
): Promise<void> {
  session.call.onBulkRows?.(await matching(session, model, where, limit, session.withKeys(model)));
}

function matching(
  session: WriteSession,
  model: Model,
  where: PlainObject,
  limit: number | undefined,
  shape: object,
): Promise<PlainObject[]> {
  // In the order of the id, so that two bulk writes lock their rows in the same order.
  const orderBy = model.identity.map(({ name }) => ({ [name]: 'asc' }));
  return session
    .delegate(model)
    .findMany({ where, orderBy, ...(limit !== undefined && { take: limit }), ...shape });
}
