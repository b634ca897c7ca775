// Tells a file's encoding from its bytes. The panel runs this in a browser.
import { guessCodePage, WESTERN } from './code-page.js';
import { decodeChunks } from './decode-chunks.js';

export interface Encoding {
  /** A label that TextDecoder takes. */
  name: string;
  /** It is not Unicode, and nothing named it. */
  isGuessed: boolean;
  /** Why `name` is likely to garble the text. */
  doubt?: 'archive' | 'utf-32' | 'mixed' | 'unknown';
  /** Some of its words that are not ASCII. */
  sample?: Uint8Array;
}

/** Zip, which holds .xlsx and .ods; the older .xls; gzip. */
const ARCHIVES = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
  [0x1f, 0x8b],
];
const UTF_32 = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
];
const SAMPLE_BYTES = 8192;
const WINDOW = 8192;

/** `chunks` is read more than once. A byte-order mark counts for more than `given`. */
export function encodingOf(chunks: Iterable<Uint8Array>, given?: string): Encoding {
  const [start = new Uint8Array()] = chunks;
  const startsWith = (mark: number[]): boolean => mark.every((byte, at) => start[at] === byte);
  const known = (name: string, doubt?: Encoding['doubt']): Encoding => ({
    name,
    isGuessed: false,
    doubt,
  });
  if (ARCHIVES.some(startsWith)) return known('utf-8', 'archive');
  if (UTF_32.some(startsWith)) return known('utf-8', 'utf-32');
  if (startsWith([0xff, 0xfe])) return known('utf-16le');
  if (startsWith([0xfe, 0xff])) return known('utf-16be');
  if (startsWith([0xef, 0xbb, 0xbf]))
    return known('utf-8', isValid('utf-8', chunks) ? undefined : 'mixed');
  if (given) return known(given);
  // With no mark, UTF-16 shows in the zero half of the first line's letters or separators.
  const zero = start.subarray(0, 200).indexOf(0);
  if (zero >= 0 && (zero < 2 || start.indexOf(0, zero + 1) % 2 === zero % 2))
    return known(zero % 2 ? 'utf-16le' : 'utf-16be');
  if (isValid('utf-8', chunks)) return known('utf-8');

  const words = foreignWords(chunks);
  const sample = Uint8Array.from(words.join(' '), (character) => character.charCodeAt(0));
  const name = isPartlyUtf8(words) ? undefined : guessCodePage(sample);
  if (name && isValid(name, chunks)) return { name, isGuessed: true };
  return {
    name: WESTERN,
    isGuessed: true,
    doubt: isPartlyUtf8(words) ? 'mixed' : 'unknown',
    sample,
  };
}

export function isValid(name: string, chunks: Iterable<Uint8Array>): boolean {
  const texts = decodeChunks(name, windows(chunks, 2 ** 20), true);
  try {
    while (!texts.next().done);
    return true;
  } catch (error) {
    if ((error as Error).name === 'TypeError') return false;
    throw error;
  }
}

function* windows(chunks: Iterable<Uint8Array>, size: number): Generator<Uint8Array> {
  for (const chunk of chunks)
    for (let at = 0; at < chunk.length; at += size) yield chunk.subarray(at, at + size);
}

/** One character for each byte. The second byte of an Asian character may look like a letter. */
function foreignWords(chunks: Iterable<Uint8Array>): string[] {
  const words: string[] = [];
  let length = 0;
  for (const bytes of windows(chunks, WINDOW)) {
    if (bytes.every((byte) => byte < 0x80)) continue;
    const text = String.fromCharCode(...bytes);
    for (const { 0: word, index } of text.matchAll(/[\x80-\xFF][\x40-\xFF]*/g)) {
      // It may be half of a character.
      const isCut = bytes.length === WINDOW && (index === 0 || index + word.length === WINDOW);
      if (!isCut) length += word.length;
      if (!isCut) words.push(word);
    }
    if (length > SAMPLE_BYTES) break;
  }
  return words;
}

/** Other encodings make valid UTF-8 now and then, but not in a word of every three. */
function isPartlyUtf8(words: string[]): boolean {
  const UTF_8 =
    /^(?:[\x40-\x7F]|[\xC3\xD0\xD1][\x80-\xBF]|\xC2[\xA0-\xBF]|[\xE2-\xE9][\x80-\xBF]{2})+$/;
  return words.filter((word) => UTF_8.test(word)).length * 3 > words.length;
}
