// Prisma gives SQLite's LIKE no escape character. So the values that really have the text, or else
// those that only seem to, are looked up and listed.
import type { Column, Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import type { Filter } from '../../query/filter.js';
import { hasWildcards, literalWord, PATTERN_OPERATORS } from '../../query/patterns.js';
import { badInput } from '../../query/request-error.js';
import { queryRaw, type Client } from '../client.js';

/** Of the 999 values that Prisma binds to one statement. */
const MAX_LISTED = 600;

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export class ValueListing {
  private room = MAX_LISTED;

  constructor(
    private readonly client: Client,
    private readonly keepsWildcards: boolean,
  ) {}

  /** Gives a column's filter without its patterns, and adds to `listed` what stands for those. */
  async take(
    model: Model,
    column: Column,
    filter: PlainObject,
    listed: Filter[],
    isTurned = false,
  ): Promise<PlainObject> {
    if (column.type !== 'String') return filter;
    const isSearch = literalWord(filter) !== undefined;
    const rest: PlainObject = {};
    for (const [operator, text] of Object.entries(filter)) {
      const isPattern =
        PATTERN_OPERATORS.has(operator) && typeof text === 'string' && hasWildcards('sqlite', text);
      if (operator === 'not' && isPlainObject(text))
        rest.not = await this.take(model, column, text, listed, !isTurned);
      else if (!isPattern || (this.keepsWildcards && !isSearch)) rest[operator] = text;
      else {
        const own = { [column.name]: await this.list(model, column, operator, text, isSearch) };
        listed.push(isTurned ? { NOT: [own] } : own);
      }
    }
    return rest;
  }

  private async list(
    model: Model,
    column: Column,
    operator: string,
    text: string,
    isSearch: boolean,
  ): Promise<Filter> {
    const name = quote(column.dbName ?? column.name);
    const pattern = (inner: string): string =>
      `${operator === 'startsWith' ? '' : '%'}${inner}${operator === 'endsWith' ? '' : '%'}`;
    const values = async (test: string): Promise<unknown[]> => {
      const sql = `SELECT DISTINCT ${name} AS value FROM ${quote(model.table)} WHERE ${name} LIKE ? AND ${name} ${test} ? ESCAPE '!' LIMIT ${this.room + 1}`;
      const rows = await queryRaw(this.client, sql, [
        pattern(text),
        pattern(text.replace(/[%_!]/g, '!$&')),
      ]);
      return rows.map(({ value }) => value);
    };
    const real = await values('LIKE');
    const seeming = real.length <= this.room / 2 ? real : await values('NOT LIKE');
    const isReal = real.length <= seeming.length;
    this.room -= Math.min(real.length, seeming.length);
    if (this.room < 0) {
      throw badInput(
        isSearch ? 'search' : `${column.graphqlName}.${operator}`,
        `has "${text}", which on SQLite matches too many different values. Make the word longer, or leave out % and _.`,
      );
    }
    // With the text itself the list is never empty, so a NULL stays unknown under NOT.
    return isReal ? { in: [text, ...real] } : { [operator]: text, notIn: seeming };
  }
}
