import { sourcesOf, type Column, type Model } from '../../../../schema/src/model.js';
import { SetupError } from '../../query/setup-error.js';
import { queryRaw, type Client } from '../client.js';
import { adapterCause, type DatabaseFault } from '../database-fault.js';
import { isRefusal } from './send.js';
import { Statement, Table, type Target } from './statement.js';

/** Stops the start for SQL that the database refuses. A table that it cannot read at all is no fault of the field's. */
export async function checkDerived(client: Client, target: Target, model: Model): Promise<void> {
  const refusalOf = async (columns: Column[]): Promise<Error | undefined> => {
    const table = new Table(new Statement(target), model);
    const items = ['1', ...columns.map((column) => table.column(column))];
    // In a condition, as in a filter, where an aggregate or a window function cannot stand.
    const tests = items.map((item) => `${item} IS NULL`).join(' AND ');
    return queryRaw(client, `SELECT 1 FROM ${table.from} WHERE ${tests} LIMIT 0`, []).then(
      () => undefined,
      (error: Error) =>
        isRefusal(target.dialect, error) || /\b1111\b/.test(error.message) ? error : undefined,
    );
  };
  for (const column of model.derived) {
    const refusal = await refusalOf([column]);
    if (!refusal || (await refusalOf(sourcesOf(model, column)))) continue;
    const reason = adapterCause(refusal as DatabaseFault).originalMessage ?? refusal.message.trim();
    throw new SetupError(
      `${model.name}: the database refuses the SQL of @@NestJS.derived("${column.name}"): ${reason}. ` +
        'Correct it in the Prisma schema, and run "prisma generate".',
    );
  }
}
