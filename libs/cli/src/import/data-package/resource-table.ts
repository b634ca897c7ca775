// Finds the rows of a Data Package's resource. Nothing outside its folder is read, and nothing is fetched.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, join, sep } from 'node:path';
import { InputError } from '../../../../input/src/input-error.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { csvTable } from '../data/csv-table.js';
import { jsonText } from '../data/infer-column.js';
import type { Row, Table } from '../data/table.js';
import type { Reading } from '../formats.js';
import { InputFile } from '../input-file.js';
import type { Source } from '../source.js';

/** A file that the package names. With none, `note` is told why. */
export function packageFile(
  { path, file }: Source,
  written: string,
  note: (story: string) => void,
  reading: Reading = file.reading,
): InputFile | undefined {
  if (/^[a-z][a-z\d+.-]+:/i.test(written)) return void note(`${written} is not fetched.`);
  const place = join(dirname(path), written);
  if (!existsSync(place)) return void note(`there is no file ${place}.`);
  const inside = relative(realpathSync(dirname(path)), realpathSync(place));
  if (isAbsolute(inside) || inside.split(sep)[0] === '..')
    return void note(`${written} is outside the package's folder, and is not read.`);
  return new InputFile(place, reading, file.notes);
}

export function resourceTable(
  source: Source,
  resource: PlainObject,
  schema: PlainObject = {},
): Table | undefined {
  const name = String(resource.name);
  const note = (story: string): void => source.file.notes.add(name, `has no rows, since ${story}`);
  if (Array.isArray(resource.data)) return inlineTable(source.path, name, resource.data);
  const paths = toArray(resource.path ?? []).map(String);
  const isCsv = (path: string): boolean =>
    /^[ct]sv$/i.test(String(resource.format)) || /\.([ct]sv|txt)$/i.test(path);
  if (!paths.every(isCsv)) return void note(`${paths.join(', ')} is not CSV.`);
  const reading = readingOf(source, resource, schema);
  const files = paths.map((path) => packageFile(source, path, note, reading));
  const [first, ...others] = files;
  if (!first || files.includes(undefined)) return undefined;
  return { ...csvTable(first.followedBy(others as InputFile[])), name };
}

/** What the package says of its file counts for more than the flags. */
function readingOf(
  { file, path }: Source,
  resource: PlainObject,
  { missingValues = [] }: PlainObject,
): Reading {
  const {
    delimiter,
    header,
    headerRows,
    nullSequence,
    quoteChar = '"',
    escapeChar,
  } = Object(resource.dialect) as PlainObject;
  const refuse = (what: string): InputError =>
    new InputError(
      `${path}: ${String(resource.name)} has ${what}, which cannot be read. Save its file as ordinary CSV.`,
    );
  if (quoteChar !== '"' || escapeChar !== undefined)
    throw refuse('a quoteChar or an escapeChar of its own');
  if (
    delimiter !== undefined &&
    (typeof delimiter !== 'string' || !/^[^"\r\n\uFEFF]$/.test(delimiter))
  )
    throw refuse(`the delimiter ${JSON.stringify(delimiter)}`);
  let { encoding } = file.reading;
  try {
    if (typeof resource.encoding === 'string')
      encoding = new TextDecoder(resource.encoding.replace(/-sig$/i, '')).encoding;
  } catch {
    throw refuse(`the encoding ${JSON.stringify(resource.encoding)}`);
  }
  const row = toArray(headerRows ?? []).at(-1);
  const nulls = [...toArray(missingValues), nullSequence].map((item) =>
    isPlainObject(item) ? item.value : item,
  );
  return {
    ...file.reading,
    encoding,
    separator: delimiter ?? file.reading.separator,
    headerRow:
      header === false ? 0 : typeof row === 'number' && row < 1000 ? row : file.reading.headerRow,
    null: [...(file.reading.null ?? []), ...nulls.filter((item) => typeof item === 'string')],
  };
}

/** Objects, or arrays under a first one of headings. Their values are given as cells would have them. */
function inlineTable(origin: string, name: string, data: unknown[]): Table {
  const [first] = data;
  const given = Array.isArray(first) ? first.map(String) : undefined;
  const entries = data.slice(given ? 1 : 0).map((item, index): [string, unknown][] => {
    if (given && Array.isArray(item) && item.length <= given.length)
      return item.map((value, place) => [given[place]!, value]);
    if (!given && isPlainObject(item)) return Object.entries(item);
    throw new InputError(`${origin}: ${name}[${index}] is not a row, as the others are.`);
  });
  const textOf = (value: unknown): string =>
    isPlainObject(value) || Array.isArray(value) ? jsonText(value) : String(value);
  const rows = entries.map((pairs): Row =>
    Object.fromEntries(
      pairs
        .filter(([, value]) => value !== null && value !== '')
        .map(([key, value]) => [key, textOf(value)]),
    ),
  );
  const headings = [...new Set(given ?? entries.flatMap((pairs) => pairs.map(([key]) => key)))];
  return {
    name,
    origin,
    cells: { headings, separator: ',' },
    rows: () => rows.entries(),
    placeOf: (index) => `${name}[${index}]`,
  };
}
