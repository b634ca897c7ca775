import { decodeChunks } from '../../../input/src/decode-chunks.js';
import { encodingOf, isValid } from '../../../input/src/encoding.js';
import { withLineFeeds } from '../../../input/src/line-breaks.js';
import { t } from '../i18n/translate.js';

export interface Decoded {
  text: string;
  /** The encoding that it was taken to have, if it is not Unicode. */
  guessed?: string;
}

/** A file's text, with `\n` for each line break. */
export function decode(bytes: Uint8Array): Decoded {
  const { name, isGuessed, doubt } = encodingOf([bytes]);
  if (doubt === 'archive')
    throw new Error(t('This is a workbook or an archive. Save the sheet as CSV, and choose that.'));
  if (doubt === 'mixed')
    throw new Error(t('This file mixes UTF-8 with another encoding. Save it as CSV in UTF-8.'));
  const text = [...withLineFeeds(decodeChunks(name, [bytes]))].join('');
  if (doubt || text.includes('\0') || !isValid(name, [bytes]))
    throw new Error(
      t('This is not text in an encoding that can be told. Save it as CSV in UTF-8.'),
    );
  return { text, guessed: isGuessed ? name : undefined };
}
