// Whether a file is what it was said to be, and how it is then served.
import { ANY, areSame, plainType } from '../../../schema/src/media-types.js';
import { fileOf } from './keys.js';

/** How much of a file tells its type. */
export const HEAD_BYTES = 64 * 1024;

/** The part of the package file-type that we use. */
export interface Sniffer {
  fileTypeFromBuffer(bytes: Uint8Array): Promise<{ ext: string; mime: string } | undefined>;
  supportedMimeTypes: ReadonlySet<string>;
}

/** What a browser may show in place. None of them can run a script. */
const INLINE: Record<string, string> = {
  ...Object.fromEntries(
    ['png', 'apng', 'gif', 'webp', 'avif', 'bmp'].map((name) => [name, `image/${name}`]),
  ),
  ...Object.fromEntries(['mp4', 'webm'].map((name) => [name, `video/${name}`])),
  ...Object.fromEntries(['ogg', 'wav', 'flac'].map((name) => [name, `audio/${name}`])),
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  mp3: 'audio/mpeg',
  m4a: 'audio/mp4',
};

/** These are downloads too, and an <img> can still show an SVG. */
const NAMED: Record<string, string> = {
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  zip: 'application/zip',
  json: 'application/json',
  csv: 'text/csv',
  txt: 'text/plain',
};

export function servedAs(key: string): { contentType: string; contentDisposition: string } {
  const { name, extension } = fileOf(key);
  const [inline, named] = [INLINE, NAMED].map((types) =>
    Object.hasOwn(types, extension) ? types[extension] : undefined,
  );
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16)}`,
  );
  return {
    contentType: inline ?? named ?? ANY,
    contentDisposition: `${inline ? 'inline' : 'attachment'}; filename="${name.replace(/[^\w. -]/g, '_')}"; filename*=UTF-8''${encoded}`,
  };
}

/** Formats whose first bytes may show only what they are packed in. */
const INSIDE: Record<string, RegExp> = {
  'application/zip': /\+zip$|openxmlformats|opendocument|macroenabled/,
  'application/x-cfb': /^application\/(msword|vnd\.ms-)/,
};

const MEDIA = /^(image|video|audio|font)\//;
const TEXT = /^text\/|[/+](json|xml|x?-?yaml|x-ndjson)$/;

/** The extension to keep it under, or what it is instead. */
export async function checkType(
  sniffer: Sniffer,
  head: Buffer,
  stated: string,
): Promise<{ extension: string } | { problem: string }> {
  const found = await sniffer.fileTypeFromBuffer(head).catch(() => undefined);
  const real = found && plainType(found.mime);
  const text = textOf(head);
  const wrong = {
    problem: `is not the ${stated} that it was said to be${real ? `, but ${real}` : ''}`,
  };

  if (stated === ANY) return { extension: 'bin' };
  if (stated === NAMED.svg) return text && isSvg(text) ? { extension: 'svg' } : wrong;
  // Or a made-up name, such as image/x+json, would bring any text or archive past `image/*`.
  if (MEDIA.test(stated) && !(real && areSame(real, stated))) return wrong;
  // Text has no signature, though it may start as one does. Windows calls a CSV file Excel's.
  if (text !== undefined && (TEXT.test(stated) || stated === 'application/vnd.ms-excel'))
    return { extension: Object.keys(NAMED).find((name) => NAMED[name] === stated) ?? 'bin' };
  if (real && areSame(real, stated))
    return {
      extension: /^(xml|html?|exe)$/.test(found.ext) ? 'bin' : found.ext.replace(/\W/g, ''),
    };
  if (real) return INSIDE[real]?.test(stated) ? { extension: 'bin' } : wrong;

  const isKnowable =
    TEXT.test(stated) ||
    Object.values(INSIDE).some((types) => types.test(stated)) ||
    [...sniffer.supportedMimeTypes].some((own) => areSame(plainType(own), stated));
  return isKnowable ? wrong : { extension: 'bin' };
}

/** Whether its first element is <svg>. One part at a time, since a single pattern would backtrack without end. */
function isSvg(text: string): boolean {
  const prolog = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!doctype svg[^>[]*(\[[^\]]*\]\s*)?>/iy;
  let end = 0;
  while (prolog.test(text)) end = prolog.lastIndex;
  return /^<(\w+:)?svg[\s/>]/.test(text.slice(end));
}

/** Nothing, if it has the control characters that no text file does. */
function textOf(head: Buffer): string | undefined {
  const mark = head.length >= 2 ? head.readUInt16BE(0) : 0;
  const text = new TextDecoder(
    mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8',
  ).decode(head);
  // eslint-disable-next-line no-control-regex -- They are what it looks for.
  return /[\0-\x08\x0e-\x19]/.test(text) ? undefined : text;
}
