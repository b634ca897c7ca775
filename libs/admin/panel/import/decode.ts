import { t } from '../i18n/translate.js';

export interface Decoded {
  text: string;
  /** It is not Unicode, and was taken for Windows-1252. */
  isGuessed: boolean;
}

const WORKBOOKS = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

/** A file's text, with `\n` for each line break. */
export function decode(bytes: Uint8Array): Decoded {
  const startsWith = (mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  if (WORKBOOKS.some(startsWith))
    throw new Error(t('This is a workbook or an archive. Save the sheet as CSV, and choose that.'));

  // Without a byte-order mark, UTF-16 shows in the zero half of a header's first letter.
  const marked = startsWith([0xef, 0xbb, 0xbf])
    ? 'utf-8'
    : startsWith([0xff, 0xfe]) || bytes[1] === 0
      ? 'utf-16le'
      : startsWith([0xfe, 0xff]) || bytes[0] === 0
        ? 'utf-16be'
        : undefined;
  const unicode = strictly(marked ?? 'utf-8', bytes);
  const text = unicode ?? (marked ? undefined : new TextDecoder('windows-1252').decode(bytes));
  if (text === undefined || text.includes('\0'))
    throw new Error(
      t('This is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV in UTF-8.'),
    );
  // Letters that are valid UTF-8 here would be garbled by the guess.
  if (unicode === undefined && /[ÂÃ][\u00A0-\u00BF]/.test(text))
    throw new Error(t('This file mixes UTF-8 with another encoding. Save it as CSV in UTF-8.'));
  return { text: text.replace(/\r+\n|\r/g, '\n'), isGuessed: unicode === undefined };
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
