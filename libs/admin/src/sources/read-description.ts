// Gets the text of a service's description, from a file or over HTTP.
import { fileURLToPath } from 'node:url';
import { InputError } from '../../../input/src/input-error.js';
import { readBytes } from '../../../input/src/read-text.js';
import { TextFile } from '../../../input/src/text-file.js';
import type { SourceOptions } from '../source-options.js';
import type { Report } from './report.js';
import { NoReply, sendRequest, shownUrl, type Outgoing, type Reply } from './send-request.js';

const MAX_FILE_BYTES = 32 * 2 ** 20;

/** Nothing, for a file. */
export function webUrl(place: string | URL): URL | undefined {
  if (!/^https?:\/\//i.test(String(place))) return undefined;
  if (URL.canParse(String(place))) return new URL(place);
  throw new InputError(`${String(place)} is not a valid URL.`);
}

export function readFile(place: string | URL, report: Report): TextFile {
  const path = /^file:/i.test(String(place)) ? fileURLToPath(place) : String(place);
  return new TextFile(path, readBytes(path, MAX_FILE_BYTES), (story) =>
    report.remark(`${path} ${story}`),
  );
}

export async function readDescription(
  place: string | URL,
  source: SourceOptions,
  report: Report,
): Promise<TextFile> {
  const url = webUrl(place);
  if (!url) return readFile(place, report);
  const headers = { accept: 'application/json, application/yaml, */*;q=0.5' };
  const reply = await askService({ url, method: 'GET', headers }, source);
  const name = shownUrl(url);
  if (reply.status >= 400) throw new InputError(`${name} ${refusalOf(reply)}`);
  const file = new TextFile(name, reply.bytes, (story) => report.remark(`${name} ${story}`));
  if (/^\s*</.test(file.text))
    throw new InputError(`${name} is a web page. Give the address of the description itself.`);
  return file;
}

export async function askService(request: Outgoing, source: SourceOptions): Promise<Reply> {
  const headers = new Headers(request.headers);
  for (const [name, value] of Object.entries(source.descriptionHeaders ?? {}))
    headers.set(name, value);
  try {
    return await sendRequest({ ...request, headers: Object.fromEntries(headers) }, source.timeout);
  } catch (error) {
    if (!(error instanceof NoReply)) throw error;
    throw new InputError(`${shownUrl(request.url)} ${error.message}.`);
  }
}

export function refusalOf({ status }: Reply): string {
  const hint = [401, 403].includes(status)
    ? ' Give it credentials in source.descriptionHeaders, or with --header.'
    : '';
  return `answered with HTTP ${status}.${hint}`;
}
