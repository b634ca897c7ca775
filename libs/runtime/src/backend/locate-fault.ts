// The model and the columns that a fault is about. In a nested write they are not those of the call.
import type { Column, Model } from '../../../schema/src/model.js';
import { databaseMessage, type DatabaseFault } from './database-fault.js';
import type { FaultKind } from './fault-codes.js';
import { namesIn, type FaultNames } from './fault-names.js';
import { sentValues, type SentValue } from './sent-values.js';

export interface FaultPlace {
  model: Model;
  columns: Column[];
}

export function locateFault(fault: DatabaseFault, kind: FaultKind, called: Model): FaultPlace {
  const { models } = called.schema;
  const reported = models.get(fault.meta?.model ?? fault.meta?.modelName ?? '') ?? called;
  const names = namesIn(fault);
  const sent = sentValues(fault);
  const overlong = kind === 'tooLong' && locateOverlong(fault, names, reported, sent);
  if (overlong) return overlong;

  const candidates =
    names.table === undefined
      ? [...new Set([reported, ...sent.map(({ model }) => model)])]
      : [reported, ...models.values()].filter(({ table }) => table === names.table);
  const places = candidates.map((model) => ({ model, columns: columnsNamed(names, model) }));
  return (
    places.find(({ columns }) => columns.length > 0) ??
    places[0] ?? { model: reported, columns: [] }
  );
}

/** PostgreSQL names only the column's type, and MySQL the column without its table. */
function locateOverlong(
  fault: DatabaseFault,
  { columns: names }: FaultNames,
  reported: Model,
  sent: SentValue[],
): FaultPlace | undefined {
  const [, length] =
    /^(?:value|bit string) too long .*\((\d+)\)$/.exec(databaseMessage(fault)) ?? [];
  const fits = (column: Column): boolean =>
    names ? names.includes(dbName(column)) : column.length === Number(length);
  const found = sent.filter((item) => fits(item.column) && isOverlong(item));
  const { model } = found.find((item) => item.model === reported) ?? found[0] ?? {};
  if (model) {
    const columns = found.filter((item) => item.model === model).map(({ column }) => column);
    return { model, columns: [...new Set(columns)] };
  }
  // A hook or a computed input made the value, and the schema may leave only one column for it.
  const columns = reported.columns.filter(fits);
  return columns.length === 1 ? { model: reported, columns } : undefined;
}

/** Databases count code points, and drop the spaces at the end that do not fit. */
function isOverlong({ column: { length = Infinity }, value }: SentValue): boolean {
  if (typeof value !== 'string' || value.length <= length) return false;
  const kept = [...value.slice(0, 2 * length)].slice(0, length).join('');
  return /[^ ]/.test(value.slice(kept.length));
}

function dbName(column: Column): string {
  return column.dbName ?? column.name;
}

function columnsNamed({ columns, constraint }: FaultNames, model: Model): Column[] {
  if (columns)
    return columns.flatMap((name) => model.columns.find((item) => dbName(item) === name) ?? []);
  return constraint === undefined ? [] : columnsOfConstraint(constraint, model);
}

function columnsOfConstraint(name: string, model: Model): Column[] {
  // Prisma's and PostgreSQL's own names, which are cut short before the suffix to fit the limit.
  const isDefault = (columns: Column[], suffix: string): boolean => {
    const stem = [model.table, ...columns.map(dbName)].join('_');
    const written = name.slice(0, -suffix.length);
    return (
      name.endsWith(suffix) && (stem === written || (name.length >= 63 && stem.startsWith(written)))
    );
  };
  const key = model.keys.find(
    ({ dbName: named, primary, columns }) =>
      named === name ||
      (primary ? name === 'PRIMARY' || isDefault([], '_pkey') : isDefault(columns, '_key')),
  );
  const foreignKeys = model.relations.flatMap(({ holdsKey, join }) =>
    holdsKey && join ? [join.local] : [],
  );
  return (
    key?.columns ??
    foreignKeys.find((columns) => isDefault(columns, '_fkey')) ??
    model.columns.filter((column) => isDefault([column], '_check') || isDefault([column], '_idx'))
  );
}
