import { afterAll, beforeAll, expect } from '@jest/globals';
import { findDatabase } from '../../dist/esm/cli/src/introspect/address.js';
import { importDatabase } from '../../dist/esm/cli/src/introspect/import-database.js';
import { createDatabase } from './servers.js';

/** A database that this SQL has made, for the length of a test file. */
export function useStored(provider, sql, undoing = undefined) {
  const db = {};
  beforeAll(async () => {
    Object.assign(db, await createDatabase(provider));
    await db.script(sql);
  });
  afterAll(async () => {
    if (undoing) await db.script(undoing);
    await db.drop();
  });
  return db;
}

/** Imports a database. `text` has single spaces, and no indents. */
export async function importStored(input, wishes = {}) {
  const { schema, draft } = await importDatabase(findDatabase([input]), wishes);
  const text = schema.replace(/ +/g, ' ').replace(/^ /gm, '');
  return {
    schema,
    text,
    lines: text.split('\n'),
    notes: draft.notes.lines.join('\n'),
    /** Each field's type, by its name. */
    fieldsOf(model) {
      const [, body] = new RegExp(String.raw`^model ${model} \{\n([^]*?)^\}`, 'm').exec(text);
      return Object.fromEntries(
        [...body.matchAll(/^(\w+) (\S+)/gm)].map((match) => match.slice(1)),
      );
    },
  };
}

/** Before, in and after a transaction, since each may be on another connection. */
export async function refusesWrites(adapter, sql, message) {
  const connection = await adapter.connect();
  const refuses = (on) =>
    expect(on.executeRaw({ sql, args: [], argTypes: [] })).rejects.toThrow(message);
  try {
    await refuses(connection);
    const transaction = await connection.startTransaction();
    await refuses(transaction);
    if (!transaction.options.usePhantomQuery)
      await transaction.executeRaw({ sql: 'ROLLBACK', args: [], argTypes: [] });
    await transaction.rollback();
    await Promise.all([refuses(connection), refuses(connection), refuses(connection)]);
  } finally {
    await connection.dispose();
  }
}
