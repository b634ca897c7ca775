import type { Column } from '../../../schema/src/model.js';
import { markMasked } from '../query/masks.js';
import type { Row } from '../query/row.js';
import { idAlone, type Selection } from '../query/selection.js';
import type { Reader } from './backend.js';
import type { AddedField } from './extensions.js';
import { findByKeys } from './reading.js';

/** Empties a column of a row, and whatever the client computes from it. */
export function blank(row: Row, { name }: Column, added: Record<string, AddedField>): void {
  const gone = new Set([name]);
  for (const [own, { needs }] of Object.entries(added))
    if (needs.some((need) => gone.has(need)) && own in row) gone.add(own);
  for (const own of gone) row[own] = null;
}

/** For rows that Prisma has read. The database is asked which of them each mask leaves. */
export async function maskRows(
  reader: Reader,
  { model, masks }: Selection,
  rows: Row[],
  added: Record<string, AddedField>,
): Promise<void> {
  if (!masks || rows.length === 0) return;
  const ids = { model, omit: idAlone(model), relations: [] };
  for (const [column, mask] of masks) {
    const shown = await findByKeys(reader, ids, model.identity, rows, mask);
    rows.forEach((row, index) => shown[index] ?? blank(row, column, added));
  }
  rows.forEach(markMasked);
}
