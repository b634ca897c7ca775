import { readFileSync, statSync } from 'node:fs';
import { InputError } from './input-error.js';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

const UTF_32 = [Buffer.of(0xff, 0xfe, 0, 0), Buffer.of(0, 0, 0xfe, 0xff)] as const;

type OnGuess = (encoding: string) => void;

export function readText(path: string, maxBytes = Infinity, onGuess?: OnGuess): string {
  return decodeText(readBytes(path, maxBytes), path, onGuess);
}

/** UTF-8, or the UTF-16 that PowerShell's `>` writes, or else Windows-1252. */
export function decodeText(bytes: Buffer, path: string, onGuess?: OnGuess): string {
  if (bytes.subarray(0, 4).equals(UTF_32[0]) || bytes.subarray(0, 4).equals(UTF_32[1]))
    throw new InputError(`${path} is in UTF-32. Save it as UTF-8.`);
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0)
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    onGuess?.('Windows-1252');
    // Except in a stream, some versions of Node read it as Latin-1, which has no € or ’.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

export function readBytes(path: string, maxBytes = Infinity): Buffer {
  try {
    // A pipe has no size until it has been read.
    const bytes = statSync(path).size <= maxBytes && readFileSync(path);
    if (bytes && bytes.length <= maxBytes) return bytes;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${REASONS[code] ?? message}.`);
  }
  throw new InputError(`${path} is larger than ${maxBytes / 2 ** 20} MB, which is the limit.`);
}
