import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../../../input/src/input-error.js';
import type { Provider } from '../draft/draft.js';
import { refuseOverwriting, writeAll } from '../file-changes.js';
import type { Reading } from './formats.js';
import { importFiles } from './import-files.js';

export interface ImportOptions extends Reading {
  out?: string;
  provider: Provider;
  force?: boolean;
}

export async function importCommand(
  paths: string[],
  { out, provider, force, ...reading }: ImportOptions,
): Promise<void> {
  if (
    out &&
    existsSync(out) &&
    paths.some((path) => existsSync(path) && realpathSync(path) === realpathSync(out))
  )
    throw new InputError(`${out} is an input. Choose another --out.`);
  const { schema, draft } = await importFiles(paths, provider, reading);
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
