import type { Model, Relation } from '../../../../schema/src/model.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { forbidden } from '../policies/rules.js';
import { computedColumns, withoutComputed } from './computed-inputs.js';
import { resolveForeignKeys } from './foreign-keys.js';
import { createIndependently } from './independence.js';
import { refuseOverriding } from './overriding.js';
import { requireReferences } from './references.js';
import { keptKeys } from './row-finder.js';
import { writeRelated, type Nested } from './write-related.js';
import type { NewRow, WriteSession } from './write-session.js';

/** Creates rows together, with their computed inputs, their hooks, their policy and all that is nested in them. */
export async function createRows(
  session: WriteSession,
  model: Model,
  items: NewRow[],
  wantsRows = true,
): Promise<Row[]> {
  if (items.length === 0) return [];
  if (session.rules.verdict(model, 'create') === false) throw forbidden(model, 'create');
  if (
    items.length > 1 &&
    !createIndependently(
      session,
      model,
      items.map(({ data }) => data),
    )
  ) {
    const rows: Row[] = [];
    for (const item of items) rows.push(...(await createRows(session, model, [item])));
    return rows;
  }

  const computed: Row[] = [];
  while (computed.length < items.length)
    computed.push(await computedColumns(session, model, 'create'));
  const resolved = await resolveForeignKeys(
    session,
    model,
    items.map(({ data }, index) => withoutComputed(model, data, computed[index]!)),
  );
  const references = resolved.map(({ columns, keys }, index) => {
    const linked = { ...keys, ...items[index]!.link };
    refuseOverriding(model, linked, computed[index]!);
    return { sent: columns, row: { ...columns, ...linked, ...computed[index] } };
  });
  const ruled = resolved.map(({ columns, keys, later }, index) => {
    const names = Object.keys({ ...columns, ...keys, ...items[index]!.link });
    return session.fields.ruled(model, 'create', [...names, ...later.map(([{ name }]) => name)]);
  });
  await requireReferences(session, model, references);

  const data: Data[] = [];
  for (const [index, { row }] of references.entries())
    data.push(await session.before(model, 'beforeCreate', { data: row }, items[index]!.data));
  const needsRows =
    wantsRows ||
    items.length === 1 ||
    ruled.some(({ length }) => length > 0) ||
    session.backend.insertsQuickly(model, data[0]!) ||
    resolved.some(({ later }) => later.length > 0) ||
    session.rules.verdict(model, 'create') !== true ||
    session.hasHooks(model, 'afterCreate') ||
    session.backend.watches(model, 'create');
  if (!needsRows) return session.backend.write(model, 'createMany', { data }).then(() => []);

  const rows = await session.backend.insert(model, data, { omit: keptKeys(model) });
  rows.forEach((row, index) => {
    session.sources.set(row, items[index]!.data);
    session.fields.afterCreate(model, ruled[index]!, [row]);
  });
  await session.created(model, rows);

  const nested = new Map<Relation, Nested[]>();
  resolved.forEach(({ later }, index) => {
    for (const [relation, writes] of later) {
      const own = { parent: rows[index]!, writes };
      if (!nested.get(relation)?.push(own)) nested.set(relation, [own]);
    }
  });
  for (const [relation, all] of nested) await writeRelated(session, relation, all, 'create');
  return rows;
}
