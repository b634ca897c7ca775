import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { Disk } from 'flydrive';
import { FSDriver } from 'flydrive/drivers/fs';
import { DATABASE_FILE } from './files.js';

/** Beside the database, whose rows hold the keys of its files. */
export const storage = new Disk(
  new FSDriver({ location: resolve(`${DATABASE_FILE}.uploads`), visibility: 'private' }),
);

// Without UPLOAD_SECRET, a restart ends the URLs of pictures. The pictures stay.
export const uploadSecret = process.env.UPLOAD_SECRET || randomBytes(32).toString('hex');
