// Puts a fault of Prisma or of the database into a code, and a sentence in the API's names.
import type { Model } from '../../../schema/src/model.js';
import { RequestError, type ErrorCode } from '../query/request-error.js';
import { byPrisma, classifyFault } from './classify-fault.js';
import type { DatabaseFault } from './database-fault.js';
import type { FaultKind } from './fault-codes.js';
import { locateFault } from './locate-fault.js';

/** `{}` stands for a type's name, with the fields at fault where they are known. */
const WORDINGS: Record<FaultKind, [code: ErrorCode, message: string]> = {
  missing: ['NOT_FOUND', 'No {} was found.'],
  unrelated: ['NOT_FOUND', 'A row named in a nested write was not found, or is not related.'],

  mismatch: ['BAD_USER_INPUT', 'These arguments do not make a valid operation on {}.'],
  invalid: ['BAD_USER_INPUT', 'The database cannot take a value for {}.'],
  check: ['BAD_USER_INPUT', 'The database cannot take a value for {}: it fails a check.'],
  tooLong: ['BAD_USER_INPUT', 'A value is too long for {}.'],
  outOfRange: ['BAD_USER_INPUT', 'A value is out of range for {}.'],
  dividesByZero: ['BAD_USER_INPUT', 'The change to {} divides by zero.'],
  nullValue: ['BAD_USER_INPUT', 'A value that cannot be null is missing for {}.'],
  tooManyValues: [
    'BAD_USER_INPUT',
    'The filter has more values than the database takes in one statement.',
  ],
  noIndex: ['BAD_USER_INPUT', 'The filter "search" needs a full-text index on its fields.'],
  needsJsonb: [
    'BAD_USER_INPUT',
    'This filter on {} needs a jsonb column, or compiled reads. The column is json.',
  ],
  incomparableXml: [
    'BAD_USER_INPUT',
    'This filter on {} needs compiled reads. The column is xml, which Prisma can only match by contains, startsWith and endsWith, in the same case.',
  ],
  unreadableMoney: [
    'BAD_USER_INPUT',
    'Prisma can read no money value of {} that is negative or from 1,000 up, and no average of one. It takes compiled reads, or a decimal column.',
  ],

  duplicate: ['CONFLICT', 'The value must be unique, and another row has it: {}.'],
  exclusion: ['CONFLICT', 'The change to {} conflicts with another row.'],
  dangling: ['CONFLICT', 'The change to {} would leave a reference to a row that does not exist.'],
  requiredRelation: ['CONFLICT', 'The change to {} would leave a required relation empty.'],
  trigger: ['CONFLICT', 'The database refused the change to {}.'],
  collision: ['CONFLICT', 'The write collided with another one. Try again.'],

  rowSecurity: ['FORBIDDEN', 'This change to {} is not allowed.'],

  statementTimeout: ['UNAVAILABLE', 'A statement ran too long, and was stopped.'],
  transactionTimeout: [
    'UNAVAILABLE',
    'The mutation ran past its time limit (transaction.timeout), and was undone.',
  ],
  lockTimeout: ['UNAVAILABLE', 'Another transaction holds a lock that this needs. Try again.'],
  readOnly: ['UNAVAILABLE', 'The database is read-only. Try again later.'],
  outage: ['UNAVAILABLE', 'The database is unavailable. Try again later.'],

  unknown: ['INTERNAL_SERVER_ERROR', 'Internal server error.'],
};

export function explainFault(error: unknown, called: Model): RequestError {
  const fault = Object(error) as DatabaseFault;
  const kind = classifyFault(fault, called.schema.provider);
  const [code, wording] = WORDINGS[kind];
  if (!wording.includes('{}')) return new RequestError(code, wording);

  const { model, columns } = locateFault(fault, kind, called);
  const fields = (model.hidden ? [] : columns)
    .filter(({ hidden, writeOnly }) => !hidden || writeOnly)
    .map((column) => column.graphqlName);
  const { graphqlName } = model.hidden ? called : model;
  return fields.length > 0
    ? new RequestError(code, wording.replace('{}', `${graphqlName} (${fields.join(', ')})`), {
        fields,
      })
    : new RequestError(code, wording.replace('{}', graphqlName));
}

/** Why Prisma refused some arguments, if it did. The rest of its message quotes their values. */
export function mismatchReason(error: unknown): string | undefined {
  const fault = Object(error) as DatabaseFault;
  return byPrisma(fault) === 'mismatch' ? fault.message?.trim().split('\n').at(-1) : undefined;
}
