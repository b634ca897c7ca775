import { formatLocale, t } from '../i18n/translate.js';

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

export function byteSize(base64: string): string {
  return fileSize(Math.floor((base64.replace(/=+$/, '').length * 3) / 4));
}

/** An upload's limit is in steps of 1,024, as its annotation has it. */
export function fileSize(bytes: number, step: 1000 | 1024 = 1000): string {
  if (bytes < step) return t('%{count} byte |||| %{count} bytes', { count: bytes });
  const power = [3, 2].find((item) => bytes >= step ** item) ?? 1;
  return (bytes / step ** power).toLocaleString(formatLocale(), {
    style: 'unit',
    unit: ['kilobyte', 'megabyte', 'gigabyte'][power - 1],
    minimumFractionDigits: step === 1000 ? 1 : 0,
    maximumFractionDigits: 1,
  });
}

/** Never as a type that a browser would run, since a blob has this page's origin. */
export function download(name: string, content: BlobPart, type = 'application/octet-stream'): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
