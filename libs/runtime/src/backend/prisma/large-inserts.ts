// Prisma plans a bulk create in one go, and keeps every other caller waiting meanwhile.
import { setImmediate } from 'node:timers/promises';
import type { Model } from '../../../../schema/src/model.js';
import type { WriteOperation } from '../../query/request.js';
import type { Row } from '../../query/row.js';
import type { Data, Write } from '../../query/write.js';
import { chunksOf } from '../chunks.js';

export const ROWS_PER_INSERT = 1000;

/** Rows that may refer to one another must be in one statement. */
export function isLargeInsert(model: Model, operation: WriteOperation, { data }: Write): boolean {
  return (
    operation.startsWith('createMany') &&
    (data as Data[]).length > ROWS_PER_INSERT &&
    !model.relations.some(({ target, link }) => target === model && !link)
  );
}

/** `write` must be in a transaction. It gives a count, or rows. */
export async function insertInParts(
  args: Write,
  write: (part: Write) => Promise<unknown>,
): Promise<unknown> {
  const results: (Row | Row[])[] = [];
  for (const data of chunksOf(args.data as Data[], ROWS_PER_INSERT)) {
    results.push((await write({ ...args, data })) as Row | Row[]);
    // SQLite answers without ever leaving the event loop's turn.
    await setImmediate();
  }
  if (Array.isArray(results[0])) return results.flat();
  return { count: results.reduce((sum, part) => sum + ((part as Row).count as number), 0) };
}
