// From a database to a Prisma schema.
import { InputError } from '../../../input/src/input-error.js';
import { Draft, type Provider } from '../draft/draft.js';
import { Naming } from '../draft/name-draft.js';
import { printSchema } from '../draft/print-schema.js';
import type { Imported } from '../import/import-files.js';
import type { Address } from './address.js';
import { changeProvider } from './change-provider.js';
import { connect } from './connect.js';
import { withQuery, type Database } from './dialects/dialect.js';
import { draftModels } from './draft-models.js';
import { draftRelations } from './draft-relations.js';
import { RIGHTS } from './table.js';
import { usableTables } from './usable-tables.js';

interface Wishes {
  /** The database's own, by default. */
  provider?: Provider;
  /** For a server that runs as this user, with only the writes that it may make. By default a model has all. */
  access?: 'read' | 'write';
}

export async function importDatabase(
  address: Address,
  { provider = address.provider, access }: Wishes = {},
): Promise<Imported & { database: Database }> {
  const draft = new Draft();
  const database = await connect(address);
  const adapter = await database.adapter('catalog');
  const found = await withQuery(adapter, (query) => database.tables(query, draft.notes));
  const tables = usableTables(found, database.quote, access === 'read', draft.notes);
  if (tables.length === 0)
    throw new InputError(
      [
        `${address.label} has no tables${draft.notes.lines.length > 0 ? ' that can be read' : ''}.`,
        ...draft.notes.lines,
      ].join('\n'),
    );

  if (access !== 'write')
    for (const table of tables) table.rights = access === 'read' ? [] : RIGHTS;
  draftRelations(draft, draftModels(draft, tables, address.label));
  if (provider !== address.provider) changeProvider(draft, provider);
  const naming = new Naming(draft);
  return { schema: printSchema(draft, naming, provider), draft, naming, database };
}
