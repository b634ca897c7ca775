import { accessSync, constants, existsSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { InputError } from '../../../../input/src/input-error.js';
import { withQuery, type Dialect } from './dialect.js';
import { sqliteTables } from './sqlite-tables.js';
import type { TimeFormat } from './sqlite-types.js';

/** How long a statement waits for another program's lock. */
const BUSY_MS = 5000;

export const dialect: Dialect = ({ location, label }) => {
  const path = realpathSync(location);
  let timestampFormat: TimeFormat | undefined;
  let isFrozen = false;

  // The client takes no flags, and no query. It decodes this into a file name, which SQLite reads as a URI.
  const open = (flags: string): PrismaLibSql =>
    new PrismaLibSql(
      {
        url: `file:${encodeURIComponent(`${pathToFileURL(path).href}?${flags}`)}`,
        intMode: 'bigint',
        timeout: BUSY_MS,
      },
      { timestampFormat },
    );

  return {
    quote: '"',

    async tables(query, notes) {
      if (isFrozen)
        notes.add(
          label,
          'is in WAL mode in a folder that cannot be written, so it is read as a file that nothing changes.',
        );
      const { tables, times } = await sqliteTables(query);
      timestampFormat = times;
      if (times === 'unixepoch-ms')
        notes.add(
          label,
          'keeps times as milliseconds. In an app, give the adapter timestampFormat: "unixepoch-ms".',
        );
      return tables;
    },

    async adapter(access) {
      const isFolderWritable = isWritable(dirname(path));
      if (access === 'write') {
        if (isWritable(path) && isFolderWritable) return open('mode=rw');
        throw new InputError(`${label}, or its folder, may not be written. Leave out --write.`);
      }
      // Even to read in WAL mode, SQLite makes files beside the database. With no log, there is nothing to miss.
      if (!isFolderWritable && !existsSync(`${path}-wal`))
        isFrozen = await withQuery(open('mode=ro'), (query) => query('PRAGMA schema_version')).then(
          () => false,
          (error: Error) => /SQLITE_(CANTOPEN|READONLY)/.test(error.message),
        );
      return open(isFrozen ? 'mode=ro&immutable=1' : 'mode=ro');
    },
  };
};

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
