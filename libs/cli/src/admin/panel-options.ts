// The module's options, from a file and the flags over it. The module checks them.
import { InputError } from '../../../input/src/input-error.js';
import { LIMITS } from '../../../input/src/limits.js';
import { readBytes } from '../../../input/src/read-text.js';
import { TextFile } from '../../../input/src/text-file.js';
import { WrittenNumber } from '../../../input/src/written-number.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';

export interface Flags {
  graphql?: string;
  schema?: string;
  openapi?: string;
  url?: string;
  header?: string[];
  options?: string;
}

export function panelOptions({ options: path, header, ...given }: Flags): PlainObject {
  const options = path === undefined ? {} : readOptions(path);
  const source: PlainObject = { ...(options.source as object), ...given };
  if (source.graphql === undefined && source.openapi === undefined)
    throw new InputError('Name the service, with --graphql <url> or --openapi <file>.');
  if (header) {
    const headers = Object.fromEntries(header.map(parseHeader));
    source.descriptionHeaders = { ...(source.descriptionHeaders as object), ...headers };
  }
  return { ...options, source };
}

function readOptions(path: string): PlainObject {
  const { value } = new TextFile(path, readBytes(path, LIMITS.textBytes), (story) =>
    console.error(`${path} ${story}`),
  );
  if (!isPlainObject(value))
    throw new InputError(`${path} must hold an object of options, such as resources.`);
  const exact = (_: string, item: unknown): unknown => {
    if (!(item instanceof WrittenNumber)) return item;
    return Number.isSafeInteger(Number(item.text)) ? Number(item.text) : item.text;
  };
  return JSON.parse(JSON.stringify(value, exact)) as PlainObject;
}

function parseHeader(line: string): [string, string] {
  const [, name, value] = /^([^:\s]+):(.+)$/.exec(line) ?? [];
  if (name && value) return [name, value.trim()];
  throw new InputError('--header takes a name and a value, as in "Authorization: Bearer abc".');
}
