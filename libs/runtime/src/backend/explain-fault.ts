// Puts a fault of Prisma or of the database into a code, and a sentence in the API's names.
import type { Model } from '../../../schema/src/model.js';
import { RequestError, type ErrorCode } from '../query/request-error.js';
import { adapterCause, faultyColumns, faultyModel, type DatabaseFault } from './database-fault.js';

/** `subject` is a type's name, with the fields at fault where they are known. */
type Wording = [code: ErrorCode, message: (subject: string) => string];

const MISSING: Wording = ['NOT_FOUND', (subject) => `No ${subject} was found.`];
const INVALID: Wording = [
  'BAD_USER_INPUT',
  (subject) => `The database cannot take a value for ${subject}.`,
];
const UNAVAILABLE: Wording = ['UNAVAILABLE', () => 'The database is unavailable. Try again later.'];
const INTERNAL: Wording = ['INTERNAL_SERVER_ERROR', () => 'Internal server error.'];
const MISMATCH: Wording = [
  'BAD_USER_INPUT',
  (subject) => `These arguments do not make a valid operation on ${subject}.`,
];
const UNRELATED: Wording = [
  'NOT_FOUND',
  () => 'A row named in a nested write was not found, or is not related.',
];
const DUPLICATE: Wording = [
  'CONFLICT',
  (subject) => `The value must be unique, and another row has it: ${subject}.`,
];
const DANGLING: Wording = [
  'CONFLICT',
  (subject) => `The change to ${subject} would leave a reference to a row that does not exist.`,
];
const COLLISION: Wording = ['CONFLICT', () => 'The write collided with another one. Try again.'];
const OUT_OF_RANGE: Wording = [
  'BAD_USER_INPUT',
  (subject) => `A value is out of range for ${subject}.`,
];
const NO_INDEX: Wording = [
  'BAD_USER_INPUT',
  () => 'The filter "search" needs a full-text index on its fields.',
];

const BY_PRISMA_CODE = new Map<string | undefined, Wording>([
  ['P2000', ['BAD_USER_INPUT', (subject) => `A value is too long for ${subject}.`]],
  ['P2001', MISSING],
  ['P2002', DUPLICATE],
  ['P2003', DANGLING],
  ['P2004', INVALID],
  ['P2006', INVALID],
  ['P2007', INVALID],
  ['P2009', MISMATCH],
  [
    'P2011',
    ['BAD_USER_INPUT', (subject) => `A value that cannot be null is missing for ${subject}.`],
  ],
  [
    'P2014',
    ['CONFLICT', (subject) => `The change to ${subject} would leave a required relation empty.`],
  ],
  ['P2015', UNRELATED],
  ['P2017', UNRELATED],
  ['P2018', UNRELATED],
  ['P2019', MISMATCH],
  ['P2020', OUT_OF_RANGE],
  ['P2024', UNAVAILABLE],
  ['P2025', MISSING],
  ['P2028', UNAVAILABLE],
  [
    'P2029',
    [
      'BAD_USER_INPUT',
      () => 'The filter has more values than the database takes in one statement.',
    ],
  ],
  ['P2030', NO_INDEX],
  ['P2033', INVALID],
  ['P2034', COLLISION],
  ['P2037', UNAVAILABLE],
]);

/** A raw call has one code for all faults, and leaves the adapter's own word for each. */
const BY_ADAPTER_KIND = new Map<string | undefined, Wording>([
  ...[
    'DatabaseNotReachable',
    'DatabaseDoesNotExist',
    'DatabaseAccessDenied',
    'AuthenticationFailed',
  ]
    .concat('ConnectionClosed', 'SocketTimeout', 'TlsConnectionError', 'TooManyConnections')
    .map((kind) => [kind, UNAVAILABLE] as const),
  ['ForeignKeyConstraintViolation', DANGLING],
  ['TransactionWriteConflict', COLLISION],
  ['ValueOutOfRange', OUT_OF_RANGE],
  ['MissingFullTextSearchIndex', NO_INDEX],
]);

/** What Prisma's own calls cannot do on PostgreSQL. */
const BY_MESSAGE: [RegExp, Wording][] = [
  [
    /operator does not exist: json |function \w+\(json\) does not exist/,
    [
      'BAD_USER_INPUT',
      (subject) =>
        `This filter on ${subject} needs a jsonb column, or compiled reads. The column is json.`,
    ],
  ],
  [
    /\[DecimalError\] Invalid argument: \S*\d[,$]|\[DecimalError\] Invalid argument: \$|function avg\(money\) does not exist/,
    [
      'BAD_USER_INPUT',
      (subject) =>
        `Prisma can read no money value of ${subject} that is negative or from 1,000 up, and no average of one. It takes compiled reads, or a decimal column.`,
    ],
  ],
];

/** SQLSTATE classes, and then the codes that Node and the drivers give a lost connection. */
const BY_DRIVER_CODE: [RegExp, Wording][] = [
  [/^22012$/, ['BAD_USER_INPUT', (subject) => `The change to ${subject} divides by zero.`]],
  [/^(22...|23514|SQLITE_MISMATCH|20)$/, INVALID],
  // MySQL: a duplicate that a cascade would make, and MATCH without an index.
  [/^176[12]$/, DUPLICATE],
  [/^1191$/, NO_INDEX],
  [/^(08...|53...|57P0.|08S01|450(01|09|12|13|28))$/, UNAVAILABLE],
  [
    /^(P10\d\d|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EHOSTUNREACH|EAI_AGAIN)$/,
    UNAVAILABLE,
  ],
];

/** The drivers give these no code. */
const LOST_CONNECTION =
  /connection (terminated|error|closed|is closed|lost)|socket has unexpectedly been closed|pool timeout|timeout exceeded when trying to connect/i;

function wordingOf(fault: DatabaseFault): Wording {
  if (fault.name === 'PrismaClientValidationError') return MISMATCH;
  if (fault.name === 'PrismaClientInitializationError') return UNAVAILABLE;
  if (fault.code === undefined && LOST_CONNECTION.test(fault.message ?? '')) return UNAVAILABLE;
  const { kind, originalCode, state } = adapterCause(fault);
  const codes = [fault.code, originalCode, state].map(String);
  const byDriver = BY_DRIVER_CODE.find(([pattern]) => codes.some((code) => pattern.test(code)));
  const byMessage = BY_MESSAGE.find(([pattern]) => pattern.test(fault.message ?? ''));
  return (
    BY_PRISMA_CODE.get(fault.code) ??
    BY_ADAPTER_KIND.get(kind) ??
    (byDriver ?? byMessage)?.[1] ??
    INTERNAL
  );
}

export function explainFault(error: unknown, called: Model): RequestError {
  const fault = Object(error) as DatabaseFault;
  const [code, message] = wordingOf(fault);
  const faulty = faultyModel(fault, called);
  const model = faulty.hidden ? called : faulty;
  const fields = faultyColumns(fault, model)
    .filter((column) => !column.hidden)
    .map((column) => column.graphqlName);
  const subject =
    fields.length > 0 ? `${model.graphqlName} (${fields.join(', ')})` : model.graphqlName;
  return new RequestError(code, message(subject), fields.length > 0 ? { fields } : {});
}

/** Why Prisma refused some arguments, if it did. The rest of its message quotes their values. */
export function mismatchReason(error: unknown): string | undefined {
  const fault = Object(error) as DatabaseFault;
  return wordingOf(fault) === MISMATCH ? fault.message?.trim().split('\n').at(-1) : undefined;
}
