import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import thisFolder from './this-folder.cjs';

export interface Script {
  plain: Buffer;
  gzipped: Buffer;
  /** Changes with its text, so that browsers may keep it. */
  version: string;
}

let loaded: Promise<Script> | undefined;

/** The panel's code. It is read when someone first opens the panel. */
export function panelScript(): Promise<Script> {
  return (loaded ??= load());
}

async function load(): Promise<Script> {
  const plain = await readFile(join(thisFolder, '../../../../panel/panel.js'));
  const version = createHash('sha256').update(plain).digest('hex').slice(0, 12);
  return { plain, gzipped: await promisify(gzip)(plain), version };
}
