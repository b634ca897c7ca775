// Where files are kept. A key is `Model/column/<random>-<name>.<extension>`. The extension comes from
// the file's content, and the name is in base64url, so nothing that a client sends becomes a path.
import { randomBytes } from 'node:crypto';
import type { Column, Model } from '../../../schema/src/model.js';

/** No model's name starts with an underscore. */
export const PENDING = '_pending';
export const USED = '_used';
/** Of MySQL's default column. */
const KEY_LENGTH = 191;
const NAME_BYTES = 90;
const STORED = /^\w+\/\w+\/[\da-f]{32}(?:-([\w-]+))?\.([a-z\d]+)$/;

export function newId(): string {
  return randomBytes(16).toString('hex');
}

export function pendingKey(id: string): string {
  return `${PENDING}/${id}`;
}

export function usedKey(id: string): string {
  return `${USED}/${id}`;
}

export function folderOf(model: Model, column: Column): string {
  return `${model.name}/${column.name}`;
}

export function newKey(model: Model, column: Column, name: string, extension: string): string {
  const start = `${folderOf(model, column)}/${newId()}`;
  const room = Math.min(column.length ?? KEY_LENGTH, KEY_LENGTH) - `${start}-.${extension}`.length;
  const own = shortened(name, Math.min(NAME_BYTES, Math.floor(room * 0.75)));
  return `${start}${own && `-${Buffer.from(own).toString('base64url')}`}.${extension}`;
}

/** The last part of a path, without the characters that would hide its end or break a header. */
export function plainName(name: string): string {
  const own = name
    .split(/[\\/]/)
    .at(-1)!
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}"]/gu, '');
  return shortened(own.trim().replace(/^\.+/, ''), NAME_BYTES);
}

/** It keeps its extension. */
function shortened(name: string, bytes: number): string {
  const ending = /\.\w{1,10}$/.exec(name)?.[0] ?? '';
  const stem = [...name.slice(0, Math.min(name.length - ending.length, Math.max(0, bytes)))];
  while (stem.length > 0 && Buffer.byteLength(stem.join('') + ending) > bytes) stem.pop();
  return stem.length > 0 ? stem.join('') + ending : '';
}

export function isOurKey(key: string): boolean {
  return STORED.test(key);
}

/** Whether a disk would take it as it stands. A column may hold older values, such as URLs. */
export function isKey(value: unknown): value is string {
  return (
    typeof value === 'string' &&
    value
      .split('/')
      .every((part) => /^[\w!-]([\w!.-]| (?! ))*$/.test(part) && !/[. ]$/.test(part)) &&
    ![PENDING, USED].includes(value.split('/')[0]!)
  );
}

/** What to call the file of a key, and the extension that its content has. */
export function fileOf(key: string): { name: string; extension: string } {
  const [, encoded, extension] = STORED.exec(key) ?? [];
  if (extension === undefined)
    return {
      name: key.split('/').at(-1)!,
      extension: /\.(\w+)$/.exec(key)?.[1]!.toLowerCase() ?? '',
    };
  const name = plainName(Buffer.from(encoded ?? '', 'base64url').toString()) || 'file';
  const ending = /\.(\w+)$/
    .exec(name)?.[1]!
    .toLowerCase()
    .replace('jpeg', 'jpg')
    .replace('tiff', 'tif');
  // A picture that is called a.exe is saved as a.exe.png.
  return {
    name: extension === 'bin' || ending === extension ? name : `${name}.${extension}`,
    extension,
  };
}
