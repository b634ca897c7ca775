import type { Column } from '../../../../schema/src/model.js';
import type { Filter } from '../../query/filter.js';
import type { Masks } from '../../query/masks.js';
import { conditionOn } from './filters/filter.js';
import { joined } from './filters/logic.js';
import { Table } from './statement.js';

/** Gives columns as a caller may see them: NULL in the rows that their masks leave out. */
export class MaskedColumns {
  /** What must follow the tables for that. */
  joins = '';
  /** So that a GROUP BY and its SELECT have the same text, with the same parameters. */
  private readonly written = new Map<string, string>();

  constructor(private readonly masks: Masks | undefined) {}

  has(column: Column): boolean {
    return this.masks?.has(column) ?? false;
  }

  of(table: Table, column: Column): string {
    const mask = this.masks?.get(column);
    if (!mask) return table.column(column);
    const key = `${table.alias}.${column.name}`;
    if (!this.written.has(key)) this.written.set(key, this.write(table, column, mask));
    return this.written.get(key)!;
  }

  private write(table: Table, column: Column, mask: Filter): string {
    const { statement, model } = table;
    if (statement.dialect.name === 'postgresql')
      return `(CASE WHEN ${conditionOn(table, mask) ?? 'TRUE'} THEN ${table.column(column)} END)`;

    // Elsewhere a CASE would lose a collation or an enum's order. The row is joined to itself instead.
    const shown = new Table(statement, model);
    const on = model.identity.map((id) => `${shown.column(id)} = ${table.column(id)}`);
    this.joins += ` LEFT JOIN ${shown.from} ON ${joined('AND', [...on, conditionOn(shown, mask)])}`;
    const value = shown.column(column);
    return column.derived
      ? `(CASE WHEN ${shown.column(model.identity[0]!)} IS NOT NULL THEN ${value} END)`
      : value;
  }
}
