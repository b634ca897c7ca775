// The names in a database's error. The adapters drop most of them, and cut MySQL's at a space.
import { adapterCause, databaseMessage, type DatabaseFault } from './database-fault.js';

/** As the database spells them. */
export interface FaultNames {
  table?: string;
  columns?: string[];
  constraint?: string;
}

/** Each is tied to the start or the end, so that no value which a message quotes is taken for a name. */
const MESSAGES = [
  // PostgreSQL
  /^null value in column "(?<column>.+?)"(?: of relation "(?<table>.+)")? violates not-null/,
  /^new row for relation "(?<table>.+)" violates check constraint "(?<constraint>.+)"$/,
  /^insert or update on table "(?<table>.+)" violates foreign key constraint "(?<constraint>.+)"$/,
  /^(?:new|target) row violates row-level security policy.* for table "(?<table>.+)"$/,
  /^index row size .* for index "(?<constraint>.+)"$/,
  // MySQL and MariaDB
  /^Duplicate entry '.*' for key '(?:(?<table>[^']+)\.)?(?<constraint>[^']+)'$/s,
  /^(?:Data too long|Data truncated|Out of range value) for column '(?<column>.+)' at row \d+$/,
  /^(?:Column|Field) '(?<column>.+)' (?:cannot be null|doesn't have a default value)$/,
  /^Cannot add or update a child row: .*?`\.`(?<table>.+?)`, CONSTRAINT .*? FOREIGN KEY \(`(?<column>.+?)`\)/,
  // The adapter gives the column of the row that refers, which is of another table.
  /^Cannot delete or update a parent row/,
  /^CONSTRAINT `(?<table>[^`]+)\.(?<column>[^`]+)` failed for /,
  /^CONSTRAINT `(?<constraint>.+)` failed for `.+`\.`(?<table>.+)`$/,
  /^Check constraint '(?<constraint>.+)' is violated/,
  // SQLite
  /^(?:SQLITE_\w+: )*NOT NULL constraint failed: (?<table>.+)\.(?<column>.+)$/,
  /^(?:SQLITE_\w+: )*CHECK constraint failed: (?<constraint>.+)$/,
];

export function namesIn(fault: DatabaseFault): FaultNames {
  const message = databaseMessage(fault);
  for (const pattern of MESSAGES) {
    const match = pattern.exec(message);
    if (!match) continue;
    const { table, column, constraint } = match.groups ?? {};
    return { table, columns: column?.split('`, `'), constraint };
  }
  const { table, column, constraint } = adapterCause(fault);
  const target = fault.meta?.target;
  const columns =
    constraint?.fields ?? (Array.isArray(target) ? target : column ? [column] : undefined);
  return {
    table,
    columns: columns?.map((name) => name.replace(/^["`]|["`]$/g, '')),
    constraint: constraint?.index ?? (typeof target === 'string' ? target : undefined),
  };
}
