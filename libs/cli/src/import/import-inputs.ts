import { requirePackages } from '../database/packages.js';
import type { Provider } from '../draft/draft.js';
import { findDatabase } from '../introspect/address.js';
import { ADAPTER_PACKAGES } from '../own-package.js';
import type { Reading } from './formats.js';
import { importFiles, type Imported } from './import-files.js';

/** Files, or one database. The provider is by default that database's own, or else SQLite. */
export async function importInputs(
  inputs: string[],
  provider: Provider | undefined,
  reading: Reading = {},
): Promise<Imported> {
  const address = findDatabase(inputs, reading);
  if (!address) return importFiles(inputs, provider ?? 'sqlite', reading);
  requirePackages('import', [ADAPTER_PACKAGES[address.provider]]);
  return (await import('../introspect/import-database.js')).importDatabase(address, { provider });
}
