// The nested writes on relations whose key is in the row being written. They come first, since
// the row needs their keys.
import { describeField, type Model, type Relation } from '../../../../schema/src/model.js';
import type { Filter } from '../../query/filter.js';
import { copyKey, keyOf, relatedTo } from '../../query/keys.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { findOrCreate, type Wanted } from './find-or-create.js';
import type { WriteSession } from './write-session.js';

export interface NestedItem {
  where?: Filter;
  data: Data;
  create: Data;
  update: Data;
}

interface Resolved {
  /** What the caller set directly. */
  columns: Row;
  /** The foreign keys that its nested writes come to. */
  keys: Row;
  /** The nested writes that need the row to exist. */
  later: [Relation, Data][];
}

interface KeyWrite {
  writes: Data;
  keys: Row;
}

/** `current` is the row of an update, which is then the only item. */
export async function resolveForeignKeys(
  session: WriteSession,
  model: Model,
  items: Data[],
  current?: Row,
): Promise<Resolved[]> {
  const all: Resolved[] = [];
  const byRelation = new Map<Relation, KeyWrite[]>();
  for (const data of items) {
    const resolved: Resolved = { columns: {}, keys: {}, later: [] };
    all.push(resolved);
    for (const [name, value] of Object.entries(data)) {
      const field = model.field(name)!;
      const writes = value as Data;
      if (field.kind === 'column') resolved.columns[name] = value;
      else if (!field.holdsKey || !field.join || writes.update || writes.delete)
        resolved.later.push([field, writes]);
      else {
        const { where, update } = (writes.upsert ?? {}) as Partial<NestedItem>;
        const own = { writes, keys: resolved.keys };
        if (update && current && (await findRelated(session, field, current, where)))
          resolved.later.push([field, { update: { where, data: update } }]);
        else if (!byRelation.get(field)?.push(own)) byRelation.set(field, [own]);
      }
    }
  }
  for (const [relation, writes] of byRelation) await setKeys(session, relation, writes, current);
  return all;
}

export async function findRelated(
  session: WriteSession,
  relation: Relation,
  row: Row,
  where?: Filter,
): Promise<Row | null> {
  const hasKey = relation.join?.local.every(({ name }) => row[name] !== null) ?? true;
  return hasKey ? session.find(relation.target, where, relatedTo(relation, [row])) : null;
}

async function setKeys(
  session: WriteSession,
  relation: Relation,
  all: KeyWrite[],
  current?: Row,
): Promise<void> {
  const { target, back } = relation;
  const { local, remote } = relation.join!;
  const named: (Wanted & { keys: Row })[] = [];
  const created: { create?: Data; keys: Row }[] = [];
  for (const { writes, keys } of all) {
    const { disconnect, connect, connectOrCreate, create, upsert } = writes as Record<
      string,
      Data | undefined
    >;
    if (disconnect) {
      const where = writes.disconnect === true ? undefined : disconnect;
      // A row that the caller cannot see is not let go, as one that is not there.
      const isCertain = !where && session.rules.verdict(target, 'read') === true;
      if (isCertain || (await findRelated(session, relation, current!, where)))
        Object.assign(keys, nullKey(relation));
    } else if (connect) named.push({ where: connect, keys });
    else if (connectOrCreate) named.push({ ...(connectOrCreate as unknown as Wanted), keys });
    else created.push({ create: create ?? (upsert!.create as Data), keys });
  }

  const createAll = async (missing: typeof created): Promise<void> => {
    const rows = await session.rows.create(
      session,
      target,
      missing.map(({ create }) => ({ data: create! })),
    );
    if (rows.length > 0) await session.requireConnect(target, rows, true);
    missing.forEach(({ keys }, index) => Object.assign(keys, copyKey(rows[index]!, remote, local)));
  };
  await createAll(created);
  await findOrCreate<(typeof named)[number]>(session, target, named, {
    create: createAll,
    async connect(found) {
      await session.requireConnect(
        target,
        found.map(([, row]) => row),
        false,
      );
      for (const [{ keys }, row] of found) {
        if (!back.list) await releasePartner(session, back, row, current);
        Object.assign(keys, copyKey(row, remote, local));
      }
    },
  });
}

/** In a one-to-one relation, the row that holds the key now must let go of it. */
export async function releasePartner(
  session: WriteSession,
  relation: Relation,
  row: Row,
  successor?: Row,
): Promise<void> {
  const { target, back } = relation;
  const partner = await findRelated(session, relation, row);
  if (
    !partner ||
    (successor && keyOf(partner, target.identity) === keyOf(successor, target.identity))
  )
    return;
  await session.rows.update(session, target, partner, {}, {}, nullKey(back));
}

export function nullKey(relation: Relation): Row {
  if (!relation.nullable) {
    throw new RequestError(
      'CONFLICT',
      `The change would leave the required relation ${describeField(relation.source, relation)} empty.`,
    );
  }
  return Object.fromEntries(
    relation.join!.local.filter(({ nullable }) => nullable).map(({ name }) => [name, null]),
  );
}
