import { join } from 'node:path';
import { afterAll } from '@jest/globals';
import { importFiles } from '../../dist/esm/cli/src/import/import-files.js';
import { tablesFor } from './ddl.js';
import { writeFiles } from './prisma-cli.js';
import { removeFolder, scratchFolder } from './project.js';

/** Imports files, and has Prisma's engine check the result. `text` has single spaces, and no header. */
export function useImporter() {
  const folder = scratchFolder();
  afterAll(() => removeFolder(folder));
  return async (files, provider = 'sqlite', reading = {}) => {
    writeFiles(folder, files);
    const paths = (reading.paths ?? Object.keys(files)).map((name) => join(folder, name));
    const { schema, draft } = await importFiles(paths, provider, reading).catch((error) => {
      throw new Error(error.message.replaceAll(`${folder}/`, ''), { cause: error });
    });
    await tablesFor(schema.replaceAll('@db.LongText', '')).catch((error) => {
      throw new Error(`${error.message}\n${schema}`, { cause: error });
    });
    const text = schema.split('\n\n').slice(3).join('\n\n').replace(/ +/g, ' ').replace(/^ /gm, '');
    return {
      text,
      lines: text.split('\n'),
      rows: rowsOf(draft),
      notes: draft.notes.lines.join('\n').replaceAll(`${folder}/`, ''),
    };
  };
}

/** By the source's names, as they would be loaded. */
export function rowsOf({ models }) {
  const plain = (value) => (value?.constructor?.name === 'WrittenNumber' ? String(value) : value);
  return Object.fromEntries(
    models.map(({ name, rows, columns }) => [
      name,
      [...(rows?.of(columns) ?? [])].map((values) =>
        Object.fromEntries(values.map((value, place) => [columns[place].name, plain(value)])),
      ),
    ]),
  );
}
