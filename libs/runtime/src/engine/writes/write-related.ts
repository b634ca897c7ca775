// The nested writes that follow their parent rows. Each kind becomes plain writes of its own
// model, for all the parents at once.
import type { NestedWrite } from '../../../../schema/src/actions.js';
import type { Relation } from '../../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../../schema/src/objects.js';
import type { Filter } from '../../query/filter.js';
import { distinctKeys, groupByKey, keyOf } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data, WriteMode } from '../../query/write.js';
import { createMany } from './create-many.js';
import { findOrCreate, type Wanted } from './find-or-create.js';
import type { NestedItem } from './foreign-keys.js';
import { deleteFound, deleteIndependently } from './found-rows.js';
import { Links } from './links.js';
import { keptKeys } from './row-finder.js';
import { deleteMany, updateMany } from './write-many.js';
import type { WriteSession } from './write-session.js';

export interface Nested {
  parent: Row;
  writes: Data;
}

/** Only new parents come several at a time, so the writes that an update alone has meet one. */
export async function writeRelated(
  session: WriteSession,
  relation: Relation,
  all: Nested[],
  mode: WriteMode,
): Promise<void> {
  const links = new Links(session, relation, mode);
  if (mode === 'update' && all[0] && replacesRows(all[0].writes)) {
    // The rules are asked while the old rows, which may be what they look for, are still there.
    await links.allowLinksTo([all[0].parent]);
    await session.unproven.noteMet(relation, all[0].parent);
  }
  const entries = all.map(({ parent, writes }) => ({ parent, steps: Object.entries(writes) }));
  for (let step = 0; entries.some(({ steps }) => step < steps.length); step++) {
    const byWrite = new Map<string, Item[]>();
    for (const { parent, steps } of entries) {
      const [write, value] = steps[step] ?? [];
      if (write === undefined) continue;
      if (write === 'set') await setRelated(links, parent, value as Filter[]);
      else {
        const items = byWrite.get(write) ?? [];
        for (const input of toArray(value))
          items.push({ parent, input: input === true ? {} : (input as PlainObject) });
        byWrite.set(write, items);
      }
    }
    for (const [write, items] of byWrite)
      await writeItems(links, write as Exclude<NestedWrite, 'set'>, items);
  }
}

function replacesRows(writes: Data): boolean {
  const has = (...names: NestedWrite[]): boolean =>
    names.some((name) => toArray(writes[name] ?? []).length > 0);
  const removes = has('delete', 'deleteMany', 'disconnect') || 'set' in writes;
  return removes && has('create', 'createMany', 'connect', 'connectOrCreate');
}

interface Item {
  parent: Row;
  input: PlainObject;
}

async function writeItems(
  links: Links,
  write: Exclude<NestedWrite, 'set'>,
  items: Item[],
): Promise<void> {
  const { session, model } = links;
  if (write === 'create')
    return links.create(items.map(({ parent, input }) => ({ parent, create: input })));
  if (write === 'connect' || write === 'connectOrCreate') {
    const wanted = items.map(({ parent, input }) => ({
      parent,
      ...(write === 'connect' ? { where: input } : (input as unknown as Wanted)),
    }));
    return findOrCreate<Wanted & { parent: Row }>(session, model, wanted, {
      connect: (found) => links.connect(found.map(([{ parent }, row]) => [parent, row])),
      create: (missing) => links.create(missing),
    });
  }
  if (write === 'createMany') {
    const all = items.map(({ parent, input }) => ({
      ...(input as { data: Data[]; skipDuplicates?: boolean }),
      link: links.keyTo(parent),
    }));
    await links.allowLinksTo(items.map(({ parent }) => parent));
    for (const skipDuplicates of [false, true]) {
      const own = all.filter((item) => Boolean(item.skipDuplicates) === skipDuplicates);
      const rows = own.flatMap(({ data, link }) => data.map((item) => ({ data: item, link })));
      if (own.length > 0) await createMany(session, model, rows, skipDuplicates);
    }
    return;
  }

  const { parent } = items[0]!;
  const scope = links.scopeOf(parent);
  const inputs = items.map(({ input }) => input);
  if (write === 'disconnect') {
    const rows = links.relation.list
      ? await session.findAll(model, inputs, scope)
      : [await session.find(model, inputs[0], scope)];
    return links.disconnect(
      parent,
      rows.filter((row) => row !== null),
    );
  }
  if (write === 'delete' && inputs.length > 1 && deleteIndependently(session, model)) {
    const rows = await session.findAll(model, inputs, scope);
    if (rows.includes(null) || distinctKeys(rows as Row[], model.identity).length < rows.length)
      throw unrelated();
    return deleteFound(session, model, rows as Row[]);
  }
  // Each of these has data or a filter of its own, and may depend on what the one before it did.
  for (const input of inputs) {
    const item = input as unknown as NestedItem;
    if (write === 'updateMany') await updateMany(session, model, item, scope);
    else if (write === 'deleteMany') await deleteMany(session, model, { where: input }, scope);
    else {
      const where = write === 'delete' ? input : item.where;
      const row = await session.find(model, where, scope);
      if (!row && write !== 'upsert') throw unrelated();
      if (!row) {
        session.choseBy(model, [where ?? {}], false, scope);
        await links.create([{ parent, create: item.create }]);
      } else if (write === 'delete') await session.rows.delete(session, model, row, where);
      else
        await session.rows.update(
          session,
          model,
          row,
          write === 'upsert' ? item.update : item.data,
          where,
        );
    }
  }
}

/** A row that is not found is passed over. Rows that the caller cannot see stay related. */
async function setRelated(links: Links, parent: Row, wanted: Filter[]): Promise<void> {
  const { session, model } = links;
  const others = (rows: Row[], known: Row[]): Row[] => {
    const keys = groupByKey(known, model.identity);
    return rows.filter((row) => !keys.has(keyOf(row, model.identity)));
  };
  const next = (await session.findAll(model, wanted)).filter((row) => row !== null);
  const where = session.visible(model, undefined, links.scopeOf(parent));
  const current = await session.findBounded(model, { where }, keptKeys(model));
  if (others(next, current).length > 0) await links.allowLinksTo([parent]);
  await links.disconnect(parent, others(current, next));
  await links.connect(others(next, current).map((row) => [parent, row]));
}

function unrelated(): RequestError {
  return new RequestError(
    'NOT_FOUND',
    'A row named in a nested write was not found, or is not related.',
  );
}
