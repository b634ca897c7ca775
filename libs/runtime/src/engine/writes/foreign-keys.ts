// The nested writes on relations whose key is in the row being written. They come first, since
// the row needs their keys.
import { describeField, type Model, type Relation } from '../../../../schema/src/model.js';
import { inChunks } from '../../backend/chunks.js';
import type { Filter } from '../../query/filter.js';
import { copyKey, distinctKeys, keyOf, matchKeys, relatedTo } from '../../query/keys.js';
import { notFound, RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Data } from '../../query/write.js';
import { forbidden, type WriteSession } from './write-session.js';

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

export async function resolveForeignKeys(
  session: WriteSession,
  model: Model,
  data: Data,
  current?: Row,
): Promise<Resolved> {
  const resolved: Resolved = { columns: {}, keys: {}, later: [] };
  for (const [name, value] of Object.entries(data)) {
    const field = model.field(name)!;
    const writes = value as Data;
    if (field.kind === 'column') resolved.columns[name] = value;
    else if (!field.holdsKey || !field.join || writes.update || writes.delete)
      resolved.later.push([field, writes]);
    else {
      const { where, update } = (writes.upsert ?? {}) as Partial<NestedItem>;
      const exists = update && current && (await findRelated(session, field, current, where));
      if (exists) resolved.later.push([field, { update: { where, data: update } }]);
      else Object.assign(resolved.keys, await foreignKey(session, field, writes, current));
    }
  }
  return resolved;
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

async function foreignKey(
  session: WriteSession,
  relation: Relation,
  writes: Data,
  current?: Row,
): Promise<Row> {
  const { target, back } = relation;
  const { local, remote } = relation.join!;
  if (writes.disconnect) {
    const applies =
      writes.disconnect === true ||
      (await findRelated(session, relation, current!, writes.disconnect as Filter));
    return applies ? nullKey(relation) : {};
  }
  const {
    where = writes.connect as Filter | undefined,
    create = writes.create as Data | undefined,
  } = (writes.connectOrCreate ?? {}) as Partial<NestedItem>;
  const found = where && (await session.find(target, where));
  if (!found) {
    const data = create ?? (writes.upsert as NestedItem | undefined)?.create;
    if (!data) throw notFound(target);
    return copyKey(await session.rows.create(session, target, data), remote, local);
  }
  if (session.rules.has(target, 'connect')) await session.require(target, 'connect', found);
  if (!back.list) await releasePartner(session, back, found, current);
  return copyKey(found, remote, local);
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

export function isForeignKey(model: Model, name: string): boolean {
  return model.relations.some(
    ({ holdsKey, join }) => holdsKey && join?.local.some((column) => column.name === name),
  );
}

/** A form sends its whole row back, and a key that stays as it is makes no new link. */
export async function requireChangedReferences(
  session: WriteSession,
  model: Model,
  sent: Data,
  before: Row,
  changes: Data,
): Promise<void> {
  const changed = Object.entries(sent).filter(([name]) => {
    const column = [model.column(name)];
    return isForeignKey(model, name) && keyOf(sent, column) !== keyOf(before, column);
  });
  if (changed.length > 0)
    await requireReferences(session, model, [Object.fromEntries(changed)], {
      ...before,
      ...changes,
    });
}

/** Holds a raw foreign key to the same rules as `connect`. `fixed` has the columns that all the rows share. */
export async function requireReferences(
  session: WriteSession,
  model: Model,
  sent: Data[],
  fixed: Row,
): Promise<void> {
  for (const { holdsKey, join, target } of model.relations) {
    if (!holdsKey || !join || !session.call.settings.of(target).policy) continue;
    const { local, remote } = join;
    const given = sent.filter((row) => local.some(({ name }) => Object.hasOwn(row, name)));
    // A row may refer to another of the same bulk create.
    const own = new Set(
      target === model ? distinctKeys(sent, remote).map((row) => keyOf(row, remote)) : [],
    );
    const keys = distinctKeys(
      given.map((row) => ({ ...row, ...fixed })),
      local,
    ).filter((row) => !own.has(keyOf(row, local)));
    if (keys.length === 0) continue;

    const connectable = session.rules.has(target, 'connect')
      ? session.rules.conditions(target, 'connect')
      : [];
    await inChunks(
      target,
      keys,
      local,
      [session.visible(target, undefined), connectable],
      async (chunk) => {
        const count = (...more: Filter[]): Promise<number> =>
          session.backend.count(
            target,
            session.visible(target, undefined, matchKeys(chunk, local, remote), ...more),
          );
        if ((await count()) < chunk.length) throw notFound(target);
        if (connectable.length > 0 && (await count(...connectable)) < chunk.length)
          throw forbidden(target, 'connect');
        return [];
      },
    );
  }
}
