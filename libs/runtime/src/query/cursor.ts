// A cursor is a row's values in the ordering, behind a mark of that ordering.
import { createHash } from 'node:crypto';
import type { Model } from '../../../schema/src/model.js';
import { canBeNull, type Term } from './keyset.js';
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
    const wire = this.terms.map(({ column }, index) => toWire(column, values[index]));
    return Buffer.from(JSON.stringify([this.mark, ...wire])).toString('base64url');
  }

  decode(cursor: string, argument: string): unknown[] {
    const [mark, ...wire] = parse(cursor);
    if (typeof mark === 'string' && mark !== this.mark) {
      throw badInput(
        argument,
        'is a cursor of another ordering. Send the orderBy that it came with, or start again without it.',
      );
    }
    const values = this.terms.map(({ column }, index) => fromWire(column, wire[index]));
    const fits = (term: Term, index: number): boolean =>
      values[index] !== undefined && (values[index] !== null || canBeNull(term));
    if (mark !== this.mark || wire.length !== values.length || !this.terms.every(fits)) {
      throw badInput(argument, 'is not a cursor. Use one from edges or pageInfo, unchanged.');
    }
    return values;
  }
}

function parse(cursor: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(parsed) ? (parsed as unknown[]) : [];
  } catch {
    return [];
  }
}
