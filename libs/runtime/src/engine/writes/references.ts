// Holds a raw foreign key to the same rules as `connect`.
import type { Model } from '../../../../schema/src/model.js';
import { findByKeys } from '../../backend/reading.js';
import { copyKey, distinctKeys, keyOf } from '../../query/keys.js';
import { notFound } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import { omitOthers } from '../../query/selection.js';
import type { Data } from '../../query/write.js';
import type { WriteSession } from './write-session.js';

export interface Reference {
  /** The columns that the caller set. */
  sent: Data;
  /** All the columns, as they will be. */
  row: Row;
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
  rows: Row[],
  changes: Data,
): Promise<void> {
  const keys = Object.entries(sent).filter(([name]) => isForeignKey(model, name));
  const references = rows.flatMap((before): Reference[] => {
    const changed = keys.filter(([name]) => {
      const column = [model.column(name)];
      return keyOf(sent, column) !== keyOf(before, column);
    });
    const row = { ...before, ...changes };
    return changed.length > 0 ? [{ sent: Object.fromEntries(changed), row }] : [];
  });
  if (references.length > 0) await requireReferences(session, model, references);
}

export async function requireReferences(
  session: WriteSession,
  model: Model,
  all: Reference[],
  skipsDuplicates = false,
): Promise<void> {
  for (const { holdsKey, join, target } of model.relations) {
    if (!holdsKey || !join || !session.call.settings.hidesRows(target)) continue;
    const { local, remote } = join;
    const given = all.filter(({ sent }) => local.some(({ name }) => Object.hasOwn(sent, name)));
    // A row may refer to another that is created with it.
    const own = new Set(
      target === model
        ? distinctKeys(
            all.map(({ sent }) => sent),
            remote,
          ).map((row) => keyOf(row, remote))
        : [],
    );
    const named = distinctKeys(
      given.map(({ row }) => row),
      local,
    ).map((row) => copyKey(row, local, remote));
    const selection = { model: target, omit: omitOthers(target, new Set()), relations: [] };
    // Unless that one is skipped, for a row that is there already.
    const older =
      skipsDuplicates && own.size > 0
        ? await findByKeys(session.backend, selection, remote, named, undefined)
        : [];
    const keys = named.filter((row, index) => older[index] ?? !own.has(keyOf(row, remote)));
    if (keys.length === 0) continue;

    const rows = await findByKeys(
      session.backend,
      selection,
      remote,
      keys,
      session.visible(target, undefined),
    );
    if (rows.includes(null)) throw notFound(target);
    await session.requireConnect(target, rows as Row[], false);
  }
}
