// Which types of file an upload takes. The server and the panel must agree on that.
import type { UploadRules } from './definition.js';

export const ANY = 'application/octet-stream';

/** The names that browsers and systems have for one format. */
const SAME: RegExp[] = [
  /^image\/(p?jpeg|jpg)$/,
  /^image\/(x-)?a?png$/,
  /^image\/(x-(ms-)?)?bmp$/,
  /^image\/(x-icon|vnd\.microsoft\.icon)$/,
  /^image\/hei[cf](-sequence)?$/,
  /^audio\/((x-|vnd\.)?wave?)$/,
  /^audio\/(mpeg|mp3)$/,
  /^audio\/(x-)?flac$/,
  /^(audio\/(mp4|(x-)?m4a)|video\/(mp4|x-m4v))$/,
  /^(audio|video)\/webm$/,
  /^(audio\/(ogg|opus)|(video|application)\/ogg)$/,
  /^video\/(x-)?matroska$/,
  /^video\/(avi|(x-)?msvideo|vnd\.avi)$/,
  /^application\/(zip|x-zip(-compressed)?)$/,
  /^application\/(x-)?gzip$/,
  /^application\/(x-rar(-compressed)?|vnd\.rar)$/,
  /^(application|text)\/rtf$/,
];

export function plainType(type: string): string {
  return type.split(';')[0]!.trim().toLowerCase() || ANY;
}

export function areSame(a: string, b: string): boolean {
  return a === b || SAME.some((names) => names.test(a) && names.test(b));
}

export function accepts({ accept }: UploadRules, type: string): boolean {
  return (
    accept?.some((own) =>
      own.endsWith('/*') ? own === '*/*' || type.startsWith(own.slice(0, -1)) : areSame(own, type),
    ) ?? true
  );
}
