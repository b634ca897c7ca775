// What the codes of Prisma, of its adapters and of each database mean.

export type FaultKind =
  | 'missing'
  | 'unrelated'
  | 'mismatch'
  | 'invalid'
  | 'check'
  | 'tooLong'
  | 'outOfRange'
  | 'dividesByZero'
  | 'nullValue'
  | 'tooManyValues'
  | 'noIndex'
  | 'needsJsonb'
  | 'incomparableXml'
  | 'unreadableMoney'
  | 'duplicate'
  | 'exclusion'
  | 'dangling'
  | 'requiredRelation'
  | 'trigger'
  | 'collision'
  | 'rowSecurity'
  | 'statementTimeout'
  | 'transactionTimeout'
  | 'lockTimeout'
  | 'readOnly'
  | 'outage'
  | 'unknown';

/** The first that fits holds. Where a code has several meanings, the message tells which. */
export type CodeTable = [code: RegExp, kind: FaultKind, message?: RegExp][];

export const PRISMA_CODES: CodeTable = [
  [/^P2000$/, 'tooLong'],
  [/^P20(01|25)$/, 'missing'],
  [/^P2002$/, 'duplicate'],
  [/^P2003$/, 'dangling'],
  [/^P20(04|06|07|33)$/, 'invalid'],
  [/^P20(09|19)$/, 'mismatch'],
  [/^P2011$/, 'nullValue'],
  [/^P2014$/, 'requiredRelation'],
  [/^P201[578]$/, 'unrelated'],
  [/^P2020$/, 'outOfRange'],
  // Prisma remembers the last 100 transactions that ended, so a busy one no longer finds it.
  [/^P2028$/, 'transactionTimeout', /on an expired transaction|Transaction not found/],
  [/^P2029$/, 'tooManyValues'],
  [/^P2030$/, 'noIndex'],
  [/^P2034$/, 'collision'],
  [/^P(10\d\d|2024|2028|2037)$/, 'outage'],
  // Prisma hands on the code of a socket's error that the adapter does not know.
  [/^E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN)$/, 'outage'],
  [/^E((HOST|NET)(UNREACH|DOWN)|ADDRNOTAVAIL)$/, 'outage'],
  [/^ENOENT$/, 'outage', /\bconnect ENOENT\b/],
];

/** A raw call has one code for all faults, and a COMMIT has none. Both leave the adapter's word. */
export const ADAPTER_KINDS: CodeTable = [
  [/^LengthMismatch$/, 'tooLong'],
  [/^UniqueConstraintViolation$/, 'duplicate'],
  [/^(ForeignKeyConstraint|Restrict)Violation$/, 'dangling'],
  [/^NullConstraintViolation$/, 'nullValue'],
  [/^InvalidInputValue$/, 'invalid'],
  [/^ValueOutOfRange$/, 'outOfRange'],
  [/^MissingFullTextSearchIndex$/, 'noIndex'],
  [/^TransactionWriteConflict$/, 'collision'],
  [/^Database(NotReachable|DoesNotExist|AccessDenied)$/, 'outage'],
  [/^(AuthenticationFailed|ConnectionClosed|SocketTimeout)$/, 'outage'],
  [/^(TlsConnectionError|TooManyConnections)$/, 'outage'],
];

/** PostgreSQL's codes. MySQL gives one of the standard's beside its own number. */
export const SQL_STATES: CodeTable = [
  [/^22001$/, 'tooLong'],
  [/^22003$/, 'outOfRange'],
  [/^22012$/, 'dividesByZero'],
  [/^22...$/, 'invalid'],
  [/^23514$/, 'check'],
  [/^23P01$/, 'exclusion'],
  [/^25006$/, 'readOnly'],
  // A missing GRANT has the same code, and is no fault of the caller's.
  [/^42501$/, 'rowSecurity', /^(new|target) row violates row-level security policy/],
  [/^54000$/, 'tooLong', /^index row (size|requires)/],
  [/^55P03$/, 'lockTimeout'],
  [/^57014$/, 'statementTimeout'],
  [/^(08...|25P0[34]|40003|53...|57P0.)$/, 'outage'],
];

/** MySQL's and MariaDB's numbers, and from 45000 up the driver's. */
export const MYSQL_NUMBERS: CodeTable = [
  [/^(3819|4025)$/, 'check'],
  [/^(1265|1366)$/, 'invalid'],
  // The last two are duplicates that a cascade would make.
  [/^(1586|1761|1762)$/, 'duplicate'],
  // For a user who may not see the other table.
  [/^121[67]$/, 'dangling'],
  [/^1191$/, 'noIndex'],
  [/^1020$/, 'collision'],
  [/^(1205|3572)$/, 'lockTimeout'],
  [/^(1317|1969|3024)$/, 'statementTimeout'],
  [/^(1290|1792|1836)$/, 'readOnly'],
  [/^(1021|1053|1114|1226|1927)$/, 'outage'],
  [/^450(01|04|09|12|13|19|26|27|28|35|37|39|42|60|61)$/, 'outage'],
];

/** By the names that better-sqlite3 gives. */
export const SQLITE_NAMES: CodeTable = [
  [/^SQLITE_CONSTRAINT_CHECK$/, 'check'],
  [/^SQLITE_CONSTRAINT_FOREIGNKEY$/, 'dangling'],
  // RESTRICT has the code of a trigger's RAISE, so the adapters take both for a foreign key.
  [/^SQLITE_CONSTRAINT_TRIGGER$/, 'dangling', /FOREIGN KEY constraint failed/],
  [/^SQLITE_CONSTRAINT_TRIGGER$/, 'trigger'],
  [/^SQLITE_(MISMATCH|CONSTRAINT_DATATYPE)$/, 'invalid'],
  [/^SQLITE_TOOBIG$/, 'tooLong'],
  [/^SQLITE_BUSY_SNAPSHOT$/, 'collision'],
  [/^SQLITE_(BUSY|LOCKED)/, 'lockTimeout'],
  [/^SQLITE_INTERRUPT$/, 'statementTimeout'],
  [/^SQLITE_READONLY/, 'readOnly'],
  [/^SQLITE_(NOMEM|IOERR|FULL|CANTOPEN)/, 'outage'],
];

const SQLITE_NUMBERS = new Map([
  [5, 'BUSY'],
  [6, 'LOCKED'],
  [7, 'NOMEM'],
  [8, 'READONLY'],
  [9, 'INTERRUPT'],
  [10, 'IOERR'],
  [13, 'FULL'],
  [14, 'CANTOPEN'],
  [18, 'TOOBIG'],
  [20, 'MISMATCH'],
  [275, 'CONSTRAINT_CHECK'],
  [517, 'BUSY_SNAPSHOT'],
  [787, 'CONSTRAINT_FOREIGNKEY'],
  [1811, 'CONSTRAINT_TRIGGER'],
  [3091, 'CONSTRAINT_DATATYPE'],
]);

/** libsql gives a number, whose low byte is the general code. */
export function sqliteName(code: string | number | undefined): string {
  const name = SQLITE_NUMBERS.get(Number(code)) ?? SQLITE_NUMBERS.get(Number(code) & 0xff);
  return name ? `SQLITE_${name}` : String(code);
}
