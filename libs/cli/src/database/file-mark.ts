// A SQLite file has the tables that its input was read as. Format version 1 has no mark, and its input was read as --literal does.
import { statSync } from 'node:fs';
import { ByteStream } from '../../../input/src/byte-stream.js';

/** "PNJ2", as SQLite's application_id. */
const MARK = 0x504e4a32;
const PLACE_IN_HEADER = 68;

export const SET_MARK = `PRAGMA application_id = ${MARK}`;

/** Whether it exists, and its tables may be those of a literal reading. */
export function isUnmarked(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const [start] = new ByteStream(path);
  if (!start || start.length < PLACE_IN_HEADER + 4) return false;
  return Buffer.from(start).readUInt32BE(PLACE_IN_HEADER) !== MARK;
}
