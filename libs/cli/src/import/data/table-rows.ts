// A table's rows as its model has them. They stay in the file, and are read again when asked for.
import { InputError } from '../../../../input/src/input-error.js';
import { LIMITS } from '../../../../input/src/limits.js';
import type { DraftColumn, Rows } from '../../draft/draft.js';
import { valueIn, type Row, type Table } from './table.js';

/** `index` counts the rows from 0. */
type Getter = (row: Row, index: number) => unknown;

export class TableRows implements Rows {
  length = 0;
  private readonly getters = new Map<DraftColumn, Getter>();

  constructor(readonly table: Table) {}

  /** The first pass, which counts them. */
  survey(see: (name: string, value: unknown, at: number) => void): void {
    for (const [at, row] of this.table.rows()) {
      if (++this.length > LIMITS.rows)
        throw new InputError(
          `${this.table.origin} has more than ${LIMITS.rows.toLocaleString('en')} rows, which is the limit.`,
        );
      for (const name of Object.keys(row)) see(name, row[name] ?? null, at);
    }
  }

  define(column: DraftColumn, read: (value: unknown) => unknown, name = column.name): void {
    this.getters.set(column, (row) => {
      const value = valueIn(row, name);
      return value === null ? null : read(value);
    });
  }

  /** `make` must give a row the same value in each pass. */
  fillGaps(column: DraftColumn, make: (index: number) => unknown): void {
    const get = this.getters.get(column)!;
    this.getters.set(column, (row, index) => get(row, index) ?? make(index));
  }

  *placed(columns: DraftColumn[]): Generator<[at: number, values: unknown[]]> {
    // A column that the table does not have is the id that was added to it.
    const getters = columns.map(
      (column): Getter => this.getters.get(column) ?? ((_, index) => index + 1),
    );
    let index = 0;
    for (const [at, row] of this.table.rows()) {
      yield [at, getters.map((get) => get(row, index))];
      index++;
    }
  }

  *of(columns: DraftColumn[]): Generator<unknown[]> {
    for (const [, values] of this.placed(columns)) yield values;
  }
}
