// A mutation that loses a race has been undone whole, so it can start again and see the winner's rows.
import type { Model } from '../../../../schema/src/model.js';
import type { Backend } from '../../backend/backend.js';
import { adapterCause, type DatabaseFault } from '../../backend/database-fault.js';
import { explainFault } from '../../backend/explain-fault.js';
import type { Reach } from '../../query/reach.js';
import { RequestError } from '../../query/request-error.js';
import type { Request } from '../../query/request.js';
import type { Call } from '../call.js';

const MAX_ATTEMPTS = 3;

/** A statement changed fewer rows than were found for it, and which ones is not known. */
export class LostRows extends RequestError {
  constructor() {
    super('CONFLICT', 'The write collided with another one. Try again.');
  }
}

export class Attempt {
  /** For each look-up that chose between a create and something else: whether it would now choose the other. */
  readonly choices: ((backend: Backend) => Promise<boolean>)[] = [];

  constructor(
    /** Whether bulk writes go a row at a time, since an attempt with batches has failed. */
    readonly goesByRow: boolean,
  ) {}
}

export async function withAttempts<T>(
  { backend }: Call,
  model: Model,
  work: (attempt: Attempt) => Promise<T>,
): Promise<T> {
  const wouldDiffer = async ({ choices }: Attempt): Promise<boolean> =>
    backend.onCurrentData(async (current) => {
      for (const isOutdated of choices) if (await isOutdated(current)) return true;
      return false;
    });

  for (let number = 1, attempt = new Attempt(false); ; number++) {
    try {
      return await work(attempt);
    } catch (error) {
      const isLost = error instanceof LostRows;
      const mayBeRace = isConflict(error, model) || isMissingRow(error);
      if (number === MAX_ATTEMPTS) throw error;
      // MySQL undoes a deadlock's whole transaction, and not only our savepoint in it.
      const isUndone = isLost || (isCollision(error) && !backend.isTransaction);
      if (!isUndone && !(mayBeRace && (await wouldDiffer(attempt).catch(() => false)))) throw error;
      attempt = new Attempt(isLost || attempt.goesByRow);
    }
  }
}

/** For a write that is one call. Prisma's own upsert is a look-up and a create too, unless the database has one that fits. */
export async function againIfRaced<T>(
  { backend }: Call,
  { model, operation }: Request,
  { nestedWrites }: Reach,
  work: () => Promise<T>,
): Promise<T> {
  const chooses =
    operation === 'upsert' ||
    nestedWrites.some(({ write }) => write === 'upsert' || write === 'connectOrCreate');
  for (let number = 1; ; number++) {
    try {
      return await work();
    } catch (error) {
      const isRace = isCollision(error) || (chooses && number === 1 && isConflict(error, model));
      if (!isRace || backend.isTransaction || number === MAX_ATTEMPTS) throw error;
    }
  }
}

function isConflict(error: unknown, model: Model): boolean {
  return !(error instanceof RequestError) && explainFault(error, model).code === 'CONFLICT';
}

/** A deadlock, or a failure to serialize. */
function isCollision(error: unknown): boolean {
  const fault = Object(error) as DatabaseFault;
  const { kind, originalCode = '' } = adapterCause(fault);
  return (
    fault.code === 'P2034' ||
    kind === 'TransactionWriteConflict' ||
    /^(40P01|1213)$/.test(originalCode)
  );
}

/** Prisma's word that no row matched the filter of an update or a delete. */
export function isMissingRow(error: unknown): boolean {
  return (Object(error) as DatabaseFault).code === 'P2025';
}
