// JSON data: an object of collections, or one array of rows.
import { InputError } from '../../../../input/src/input-error.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import type { Draft } from '../../draft/draft.js';
import type { Source } from '../source.js';
import type { Row, Table } from './table.js';

/** What an API's answer or an export puts around its collections. */
const ENVELOPE = /^(data|results?|response|payload|body|tables|collections|db|database)$/i;

export function jsonTables({ notes, literal }: Draft, { value, path, stem }: Source): Table[] {
  if (!Array.isArray(value) && !isPlainObject(value))
    throw new InputError(
      `${path} must hold an array of rows, or an object of such arrays: { "posts": [...] }.`,
    );
  const table = (name: string, rows: Row[]): Table => ({
    name,
    origin: path,
    rows: () => rows.entries(),
    placeOf: (index) => `${name}[${index}]`,
  });
  const tablesIn = (object: PlainObject): Table[] =>
    Object.entries(object).flatMap(([name, item]) => {
      if (!literal && isEnvelope(name, item, object)) {
        notes.add(name, 'only wraps collections, so those are the models.');
        return tablesIn(item as PlainObject);
      }
      if (isPlainObject(item)) {
        notes.add(name, 'is one object and not a list, so it is a model with one row.');
        return table(name, [item]);
      }
      if (!isCollection(item)) {
        notes.add(name, 'is not a list of objects, and is left out.');
        return [];
      }
      const stray = item.findIndex((row) => !isPlainObject(row));
      if (stray >= 0)
        throw new InputError(`${path}: ${name}[${stray}] is not an object, as the other rows are.`);
      if (item.length === 0) notes.add(name, 'has no rows to tell its fields from.');
      return table(name, item as Row[]);
    });
  return tablesIn(Array.isArray(value) ? { [stem]: value } : value);
}

function isCollection(value: unknown): value is unknown[] {
  return Array.isArray(value) && (value.length === 0 || value.some(isPlainObject));
}

/** One record may have a list of objects too, but it has an id, or other values, or collections beside it. */
function isEnvelope(name: string, value: unknown, outer: PlainObject): boolean {
  if (!isPlainObject(value) || Object.keys(value).some((key) => /^_?id$/i.test(key))) return false;
  const holdsRows = ([key, item]: [string, unknown]): boolean =>
    isCollection(item) || isEnvelope(key, item, value);
  const entries = Object.entries(value);
  if (ENVELOPE.test(name))
    return entries.some(holdsRows) && !entries.some(([key]) => isCollection(outer[key]));
  return Object.keys(outer).length === 1 && entries.length > 0 && entries.every(holdsRows);
}
