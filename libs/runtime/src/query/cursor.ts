// A cursor is a row's values in the ordering, behind a mark of that ordering.
import { createHash } from 'node:crypto';
import type { Column, Model } from '../../../schema/src/model.js';
import { StoredTime, type Term } from './keyset.js';
import { badInput } from './request-error.js';
import { fromWire, toWire } from './wire-values.js';

export class Cursors {
  private readonly mark: string;

  constructor(
    model: Model,
    private readonly terms: Term[],
  ) {
    const ordering = terms.map(({ path, column, ascending, nullsLast }) => [
      path.map(({ name }) => name),
      column.name,
      ascending,
      nullsLast,
    ]);
    this.mark = createHash('sha256')
      .update(JSON.stringify([model.name, ordering]))
      .digest('base64url')
      .slice(0, 8);
  }

  encode(values: unknown[]): string {
    const wire = this.terms.map(({ column }, index) => spell(column, values[index]));
    return Buffer.from(JSON.stringify([this.mark, ...wire])).toString('base64url');
  }

  decode(cursor: string, argument: string): unknown[] {
    const [mark, ...wire] = parseOpaque(cursor);
    if (typeof mark === 'string' && mark !== this.mark) {
      throw badInput(
        argument,
        'is a cursor of another ordering. Send the orderBy that it came with, or start again without it.',
      );
    }
    const values = this.terms.map(({ column }, index) => read(column, wire[index]));
    const fits = (term: Term, index: number): boolean =>
      values[index] !== undefined && (values[index] !== null || term.nullable);
    if (mark !== this.mark || wire.length !== values.length || !this.terms.every(fits)) {
      throw badInput(argument, 'is not a cursor. Use one from edges or pageInfo, unchanged.');
    }
    return values;
  }
}

function spell(column: Column, value: unknown): unknown {
  return value instanceof StoredTime
    ? [toWire(column, value.date), value.stored]
    : toWire(column, value);
}

function read(column: Column, wire: unknown): unknown {
  if (column.type !== 'DateTime' || !Array.isArray(wire)) return fromWire(column, wire);
  const [date, stored] = [fromWire(column, wire[0]), wire[1] as unknown];
  const isTime =
    typeof stored === 'string' ? /^\d[\d :.TZ+-]{7,39}$/.test(stored) : Number.isFinite(stored);
  return date && isTime ? new StoredTime(date as Date, stored as string | number) : undefined;
}

/** The array in a cursor or a global id. An empty one, for any other text. */
export function parseOpaque(cursor: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(parsed) ? (parsed as unknown[]) : [];
  } catch {
    return [];
  }
}
