import { readFileSync, statSync } from 'node:fs';
import { WESTERN } from './code-page.js';
import { decodeChunks } from './decode-chunks.js';
import { encodingOf, isValid, type Encoding } from './encoding.js';
import { InputError } from './input-error.js';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export interface Decoding {
  /** What `--encoding` says. */
  encoding?: string;
  /** `or-refuses` is for a user who has that flag. `western` takes all that is not Unicode for Windows-1252. */
  guesses?: 'always' | 'or-refuses' | 'western';
  /** It is given what to say of the file. */
  onGuess?: (story: string) => void;
}

export function readText(path: string, maxBytes = Infinity): string {
  return decodeText(readBytes(path, maxBytes), path);
}

export function decodeText(bytes: Buffer, path: string, decoding: Decoding = {}): string {
  const [text = '', rest = ''] = decodeChunks(chooseEncoding([bytes], path, decoding), [bytes]);
  return text + rest;
}

export function chooseEncoding(
  chunks: Iterable<Uint8Array>,
  path: string,
  { encoding, guesses = 'always', onGuess }: Decoding,
): string {
  const found = encodingOf(chunks, encoding);
  const { isGuessed, doubt } = found;
  const name = isGuessed && guesses === 'western' ? WESTERN : found.name;
  if (doubt && (guesses === 'or-refuses' || !isGuessed))
    throw new InputError(`${path} ${problemWith(found)}`);
  if (!isGuessed && (encoding || name !== 'utf-8') && !isValid(name, chunks))
    throw new InputError(`${path} has bytes that are no text in ${name}.`);
  const fix = guesses === 'always' ? 'save it as UTF-8' : 'name its encoding with --encoding';
  if (isGuessed) onGuess?.(`is not UTF-8, and was read as ${name}. If letters look wrong, ${fix}.`);
  return name;
}

function problemWith({ doubt, sample }: Encoding): string {
  if (doubt === 'archive')
    return 'is a workbook or an archive. Save each sheet as CSV, or unpack it.';
  if (doubt === 'utf-32') return 'is in UTF-32. Save it as UTF-8.';
  if (doubt === 'mixed') return 'mixes UTF-8 with another encoding. Save all of it as UTF-8.';
  const readings = [
    'Windows-1250',
    'Windows-1251',
    'GBK',
    'Big5',
    'Shift_JIS',
    'EUC-KR',
    WESTERN,
  ].flatMap((name) => {
    const text = [...decodeChunks(name, [sample!])].join('').slice(0, 20);
    return /[\uFFFD\p{C}]/u.test(text) ? [] : [`\n  --encoding ${name.padEnd(14)}${text}`];
  });
  return `is not UTF-8, and its encoding cannot be told from its text. Name it with --encoding, or save it as UTF-8.${readings.join('')}`;
}

export function readBytes(path: string, maxBytes = Infinity): Buffer {
  // A pipe has no size until it has been read.
  const bytes = reading(path, () => statSync(path).size <= maxBytes && readFileSync(path));
  if (bytes && bytes.length <= maxBytes) return bytes;
  throw new InputError(`${path} is larger than ${maxBytes / 2 ** 20} MB, which is the limit.`);
}

/** Words the failure of a call to the file system. */
export function reading<T>(path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${REASONS[code] ?? message}.`);
  }
}
