// Guesses the encoding of a file that is not Unicode, from its words that are not ASCII.
import { analyse } from 'chardet';

export const WESTERN = 'Windows-1252';

/** chardet's names for the scripts that it can tell from a few words, and what Windows writes those in. */
const CODE_PAGES = new Map([
  ['windows-1251', 'Windows-1251'],
  ['KOI8-R', 'KOI8-R'],
  ['ISO-8859-7', 'Windows-1253'],
  ['windows-1253', 'Windows-1253'],
  ['ISO-8859-8', 'Windows-1255'],
  ['windows-1255', 'Windows-1255'],
  ['windows-1256', 'Windows-1256'],
  ['windows-874', 'Windows-874'],
  ['GB18030', 'GB18030'],
  ['Big5', 'Big5'],
  ['Shift_JIS', 'Shift_JIS'],
  ['EUC-JP', 'EUC-JP'],
  ['EUC-KR', 'EUC-KR'],
]);

/** What stands side by side in Western text: marks, or the letters of one language. */
const WESTERN_RUN =
  /^(?:[\x80\x85\x91-\x97\xA0\xAB\xB0\xBB]+|[äöüß]+|[æøå]+|[áéíóúñ]+|[àâçéèê]+)$/i;

/** Letters of Windows-1250, such as ł and ą, that would be signs in the middle of a word. */
const CENTRAL = /[³¹¯¾][a-z]/;

/** Nothing, where it is not Western and no encoding stands out. */
export function guessCodePage(sample: Uint8Array): string | undefined {
  if (isLatin(sample)) return CENTRAL.test(String.fromCharCode(...sample)) ? undefined : WESTERN;
  // chardet gives every multi-byte encoding the same low score until it has seen ten characters.
  const repeated = Uint8Array.from(
    Array.from({ length: Math.ceil(200 / sample.length) }, () => [0x20, ...sample]).flat(),
  );
  const scores = analyse(repeated).filter(({ name }) => CODE_PAGES.has(name));
  const [best, next] = scores;
  const standsOut =
    best && best.confidence >= 20 && best.confidence >= 1.2 * (next?.confidence ?? 0);
  return standsOut ? CODE_PAGES.get(best.name) : undefined;
}

/** Accented letters stand among plain ones. Other scripts make whole words. */
function isLatin(sample: Uint8Array): boolean {
  const runs = String.fromCharCode(...sample).match(/[\x80-\xFF]+/g) ?? [];
  const words = runs.filter((run) => run.length > 2 && !WESTERN_RUN.test(run));
  return words.join('').length * 3 <= runs.join('').length;
}
