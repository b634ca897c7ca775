// The spelling of the few statements that we write ourselves. Their names come from the generated
// metadata and are quoted, and their values are bound.
import type { Column, Model } from '../../../../schema/src/model.js';
import type { ReadQuery } from '../../query/read-query.js';
import { defaultDatabaseSchema, type Client } from '../client.js';

export interface Dialect {
  quote: (name: string) => string;
  column: (column: Column, alias?: string) => string;
  key: (column: Column) => string;
  table: (owner: Model, name: string) => string;
  parameter: (index: number) => string;
}

export function dialectOf(client: Client, { schema: { provider } }: Model): Dialect | undefined {
  const isPostgres = provider === 'postgresql';
  const fallback = isPostgres ? defaultDatabaseSchema(client) : undefined;
  if (isPostgres ? fallback === undefined : provider !== 'sqlite' && provider !== 'mysql')
    return undefined;

  const mark = provider === 'mysql' ? '`' : '"';
  const quote = (name: string): string => mark + name.replaceAll(mark, mark + mark) + mark;
  const column = ({ name, dbName }: Column, alias = 'c'): string =>
    `${alias}.${quote(dbName ?? name)}`;
  return {
    quote,
    column,
    key: (item) => column(item) + (isPostgres && item.type === 'String' ? '::text' : ''),
    table: ({ dbSchema = fallback }, name) => (dbSchema ? `${quote(dbSchema)}.` : '') + quote(name),
    parameter: (index) => (isPostgres ? `$${index + 1}` : '?'),
  };
}

/** In the direction of reading, and only by the model's own columns. */
export function orderClause(
  sql: Dialect,
  model: Model,
  { orderBy = [], take = 1 }: ReadQuery,
): string | undefined {
  const terms: string[] = [];
  for (const [name, value] of orderBy.flatMap((item) => Object.entries(item))) {
    const field = model.field(name);
    if (field?.kind !== 'column') return undefined;
    const { sort, nulls } = (typeof value === 'string' ? { sort: value } : value) as {
      sort: string;
      nulls?: string;
    };
    const direction = (ascending: boolean): string => (ascending === take >= 0 ? 'ASC' : 'DESC');
    const term = `${sql.column(field)} ${direction(sort === 'asc')}`;
    const nullsWay = direction(nulls === 'last');
    if (!nulls) terms.push(term);
    else if (model.schema.provider === 'mysql')
      terms.push(`${sql.column(field)} IS NULL ${nullsWay}`, term);
    else terms.push(`${term} NULLS ${nullsWay === 'ASC' ? 'LAST' : 'FIRST'}`);
  }
  return terms.join(', ');
}
