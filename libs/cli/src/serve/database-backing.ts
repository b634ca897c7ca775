// A database that has its tables already. They are read, and never altered.
import type { Address } from '../introspect/address.js';
import { importDatabase } from '../introspect/import-database.js';
import { schemaFile } from '../schema/schema-files.js';
import type { Backing } from './backing.js';

export async function databaseBacking(address: Address, write: boolean): Promise<Backing> {
  // With `read` no write is generated, and the connection would refuse one too.
  const access = write ? 'write' : 'read';
  const { schema, draft, database } = await importDatabase(address, { access });
  const adapter = await database.adapter(access);
  draft.notes.print();

  const { length } = draft.models;
  const summary = [
    `Serving ${length} ${length === 1 ? 'model' : 'models'} from ${address.label}.`,
    write
      ? 'Changes are written to that database.'
      : 'It is read-only. To change its rows, add --write.',
  ];
  return {
    title: address.name,
    files: [schemaFile(`the schema of ${address.label}`, schema)],
    open: () => Promise.resolve({ adapter, summary }),
  };
}
