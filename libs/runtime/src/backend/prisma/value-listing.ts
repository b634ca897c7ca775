// Prisma gives SQLite's LIKE no escape character. So the values that really have the text, or else
// those that only seem to, are looked up and listed.
import type { Column, Model } from '../../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import type { Filter } from '../../query/filter.js';
import { hasWildcards, literalWord, PATTERN_OPERATORS } from '../../query/patterns.js';
import { badInput } from '../../query/request-error.js';
import { catalogOf } from '../catalog.js';
import { queryRaw, type Client } from '../client.js';
import { commandOf, valuesOf } from '../sql/commands.js';
import { sqlite } from '../sql/dialects/sqlite.js';
import { conditionOn } from '../sql/filters/filter.js';
import { NotCompilable } from '../sql/not-compilable.js';
import { Statement, Table, whereClause } from '../sql/statement.js';

/** Of the 999 values that Prisma binds to one statement. */
const MAX_LISTED = 600;

interface Searched {
  model: Model;
  column: Column;
  /** The values of other rows are left out, so that they cannot cause a refusal. */
  visible: Filter[];
}

/** Listing too many values is right too, where the condition is one that only Prisma can write. */
function mayHold(table: Table, filter: Filter): string | undefined {
  try {
    const condition = conditionOn(table, filter);
    return condition && `(${condition}) IS NOT FALSE`;
  } catch (error) {
    if (error instanceof NotCompilable) return undefined;
    throw error;
  }
}

export class ValueListing {
  private room = MAX_LISTED;

  constructor(
    private readonly client: Client,
    private readonly keepsWildcards: boolean,
  ) {}

  /** Gives a column's filter without its patterns, and adds to `listed` what stands for those. */
  async take(
    searched: Searched,
    filter: PlainObject,
    listed: Filter[],
    isTurned = false,
  ): Promise<PlainObject> {
    const { column } = searched;
    if (column.type !== 'String') return filter;
    const isSearch = literalWord(filter) !== undefined;
    const rest: PlainObject = {};
    for (const [operator, text] of Object.entries(filter)) {
      const isPattern =
        PATTERN_OPERATORS.has(operator) && typeof text === 'string' && hasWildcards('sqlite', text);
      if (operator === 'not' && isPlainObject(text))
        rest.not = await this.take(searched, text, listed, !isTurned);
      else if (!isPattern || (this.keepsWildcards && !isSearch)) rest[operator] = text;
      else {
        const own = { [column.name]: await this.list(searched, operator, text, isSearch) };
        listed.push(isTurned ? { NOT: [own] } : own);
      }
    }
    return rest;
  }

  private async list(
    { model, column, visible }: Searched,
    operator: string,
    text: string,
    isSearch: boolean,
  ): Promise<Filter> {
    const { client, keepsWildcards: likeWildcards } = this;
    const catalog = catalogOf(client, model.schema);
    const target = { dialect: sqlite, catalog, likeWildcards, advise: (): void => undefined };
    const pattern = (inner: string): string =>
      `${operator === 'startsWith' ? '' : '%'}${inner}${operator === 'endsWith' ? '' : '%'}`;
    const values = async (test: string): Promise<unknown[]> => {
      const table = new Table(new Statement(target), model);
      const { bind } = table.statement;
      const name = table.column(column);
      const where = whereClause(
        `${name} LIKE ${bind(pattern(text))}`,
        `${name} ${test} ${bind(pattern(text.replace(/[%_!]/g, '!$&')))} ESCAPE '!'`,
        ...visible.map((filter) => mayHold(table, filter)),
      );
      const command = commandOf(
        table.statement,
        `SELECT DISTINCT ${name} AS value FROM ${table.from}${where} LIMIT ${this.room + 1}`,
      );
      const rows = await queryRaw(client, command.text, valuesOf(command));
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
