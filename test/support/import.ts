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
    const paths = Object.keys(files).map((name) => join(folder, name));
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
      notes: draft.notes.lines.join('\n').replaceAll(`${folder}/`, ''),
    };
  };
}
