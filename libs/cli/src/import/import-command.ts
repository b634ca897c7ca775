import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../../../input/src/input-error.js';
import type { Provider } from '../draft/draft.js';
import { refuseOverwriting, writeAll } from '../file-changes.js';
import { findDatabase } from '../introspect/address.js';
import type { Reading } from './formats.js';
import { importInputs } from './import-inputs.js';

export interface ImportOptions extends Reading {
  out?: string;
  provider?: Provider;
  force?: boolean;
}

export async function importCommand(
  paths: string[],
  { out, provider, force, ...reading }: ImportOptions,
): Promise<void> {
  const database = findDatabase(paths, reading);
  if (
    out &&
    existsSync(out) &&
    (database ? [database.location] : paths).some(
      (path) => existsSync(path) && realpathSync(path) === realpathSync(out),
    )
  )
    throw new InputError(`${out} is an input. Choose another --out.`);
  const { schema, draft } = await importInputs(paths, provider, reading);
  if (out) {
    const files = new Map([[out, schema]]);
    refuseOverwriting(files, force);
    writeAll(files);
  } else process.stdout.write(schema);
  draft.notes.print();
  if (out)
    console.error(
      `Wrote ${draft.models.length} ${draft.models.length === 1 ? 'model' : 'models'} to ${out}.`,
    );
}
