// Reads Prisma's errors by their shape: the classes belong to the user's copy of the client.
import type { Column, Model } from '../../../schema/src/model.js';

export interface DatabaseFault {
  name?: string;
  code?: string;
  message?: string;
  meta?: {
    model?: string;
    modelName?: string;
    target?: string | string[];
    driverAdapterError?: { cause?: AdapterCause };
  };
  cause?: AdapterCause;
}

interface AdapterCause {
  kind?: string;
  originalCode?: string;
  state?: string;
  table?: string;
  column?: string;
  constraint?: { fields?: string[]; index?: string };
}

export function adapterCause(fault: DatabaseFault): AdapterCause {
  return fault.meta?.driverAdapterError?.cause ?? fault.cause ?? {};
}

/** The model that the fault is about, which in a nested write is not the one that was called. */
export function faultyModel(fault: DatabaseFault, called: Model): Model {
  const { models } = called.schema;
  return models.get(fault.meta?.model ?? fault.meta?.modelName ?? '') ?? called;
}

/** The columns of the constraint that was broken, as far as the database tells. */
export function faultyColumns(fault: DatabaseFault, model: Model): Column[] {
  const { constraint, column } = adapterCause(fault);
  const target = fault.meta?.target;
  const names =
    constraint?.fields ?? (Array.isArray(target) ? target : column ? [column] : undefined);
  if (names) {
    const unquoted = names.map((name) => name.replace(/^["`]|["`]$/g, ''));
    return unquoted.flatMap((name) => model.columns.find((item) => dbName(item) === name) ?? []);
  }
  const index = constraint?.index ?? (typeof target === 'string' ? target : undefined);
  return index === undefined ? [] : columnsOfIndex(index, model);
}

function dbName(column: Column): string {
  return column.dbName ?? column.name;
}

function columnsOfIndex(index: string, model: Model): Column[] {
  // Prisma's own names, which it cuts short before the suffix to fit the database's limit.
  const isDefault = (columns: Column[], suffix: string): boolean => {
    const stem = [model.table, ...columns.map(dbName)].join('_');
    const written = index.slice(0, -suffix.length);
    return (
      index.endsWith(suffix) &&
      (stem === written || (index.length >= 63 && stem.startsWith(written)))
    );
  };
  const key = model.keys.find(
    ({ dbName: named, primary, columns }) =>
      named === index ||
      (primary ? index === 'PRIMARY' || isDefault([], '_pkey') : isDefault(columns, '_key')),
  );
  const foreignKeys = model.relations.flatMap(({ holdsKey, join }) =>
    holdsKey && join ? [join.local] : [],
  );
  return key?.columns ?? foreignKeys.find((columns) => isDefault(columns, '_fkey')) ?? [];
}
