// Tells what went wrong, alike for a call on a model, a raw statement and a COMMIT.
import { adapterCause, databaseMessage, type DatabaseFault } from './database-fault.js';
import {
  ADAPTER_KINDS,
  MYSQL_NUMBERS,
  PRISMA_CODES,
  SQL_STATES,
  SQLITE_NAMES,
  sqliteName,
  type CodeTable,
  type FaultKind,
} from './fault-codes.js';

/** The drivers give these no code. */
const UNCODED: [RegExp, FaultKind][] = [
  [/^Query read timeout$/, 'statementTimeout'],
  [/connection (terminated|error|closed|is closed|lost)/i, 'outage'],
  [/socket has unexpectedly been closed|pool timeout/i, 'outage'],
  [/timeout exceeded when trying to connect|^timeout expired$/i, 'outage'],
  [/Client was closed and is not queryable|Cannot use a pool after calling end/, 'outage'],
];

/** What Prisma's own calls cannot do. All but the first are on PostgreSQL. */
const BEYOND_PRISMA: [RegExp, FaultKind][] = [
  // Text with half of a surrogate pair, as when a client cuts an emoji in two.
  [/^JSON Error: (unexpected end of hex escape|lone leading surrogate)/m, 'invalid'],
  [/operator does not exist: json |function \w+\(json\) does not exist/, 'needsJsonb'],
  [/operator does not exist: xml |function lower\(xml\) does not exist/, 'incomparableXml'],
  [/\[DecimalError\] Invalid argument: (\S*\d[,$]|\$)/, 'unreadableMoney'],
  [/function avg\(money\) does not exist/, 'unreadableMoney'],
];

export function classifyFault(fault: DatabaseFault, provider: string): FaultKind {
  // The database comes first, since an adapter has one word for faults that differ.
  return (
    byDatabase(fault, provider) ??
    byPrisma(fault) ??
    lookUp(ADAPTER_KINDS, adapterCause(fault).kind) ??
    (fault.code === undefined ? byMessage(UNCODED, fault) : undefined) ??
    byMessage(BEYOND_PRISMA, fault) ??
    'unknown'
  );
}

export function byPrisma({ name, code, message }: DatabaseFault): FaultKind | undefined {
  if (name === 'PrismaClientValidationError') return 'mismatch';
  if (name === 'PrismaClientInitializationError') return 'outage';
  return lookUp(PRISMA_CODES, code, message);
}

function byDatabase(fault: DatabaseFault, provider: string): FaultKind | undefined {
  const { originalCode, state } = adapterCause(fault);
  const message = databaseMessage(fault);
  switch (provider) {
    case 'postgresql':
    case 'cockroachdb':
      return lookUp(SQL_STATES, originalCode, message);
    case 'mysql':
      return lookUp(MYSQL_NUMBERS, originalCode) ?? lookUp(SQL_STATES, state);
    case 'sqlite':
      return lookUp(SQLITE_NAMES, sqliteName(originalCode ?? fault.rawCode), message);
    default:
      return undefined;
  }
}

function lookUp(table: CodeTable, code: string | undefined, message = ''): FaultKind | undefined {
  return table.find(
    ([codes, , wording]) => codes.test(String(code)) && (wording?.test(message) ?? true),
  )?.[1];
}

function byMessage(table: [RegExp, FaultKind][], fault: DatabaseFault): FaultKind | undefined {
  return table.find(([pattern]) => pattern.test(fault.message ?? ''))?.[1];
}
