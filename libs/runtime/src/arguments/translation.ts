import type { Action, NestedWrite } from '../../../schema/src/actions.js';
import type { Field, Model, Relation } from '../../../schema/src/model.js';
import { toArray, type PlainObject } from '../../../schema/src/objects.js';
import { badInput } from '../errors/request-error.js';
import { pastLimit } from '../limits/limits.js';
import type { LiteralSearch } from './search.js';
import type { Failure } from './validate.js';

export interface NestedWriteUse {
  relation: Relation;
  write: NestedWrite;
  /** As the same action would get them at the root, in GraphQL's names. */
  args: PlainObject;
  path: string;
}

/** What a set of arguments reaches beyond its own model, gathered while they are translated. */
export class Translation {
  /** Filtered or ordered through. */
  readonly relations = new Set<Relation>();
  readonly nestedWrites: NestedWriteUse[] = [];
  /** The action whose guards hold too, for an operation that shows the same rows by another name. */
  standsFor: { model: Model; action: Action; args: PlainObject } | undefined;
  readonly literalSearches: LiteralSearch[] = [];
  readonly failures: Failure[] = [];
  /** Whether a number with bounds is changed by an operation, whose result only the database knows. */
  hasCheckedArithmetic = false;
  private rows = 0;

  constructor(readonly limits: { maxTake: number; maxBulkRows: number }) {}

  countRows(count: number): void {
    this.rows += count;
    if (this.rows > this.limits.maxBulkRows)
      throw pastLimit('The mutation lists more rows', 'maxBulkRows', this.limits);
  }
}

/** The properties that were sent. A class instance may hold undefined for the others. */
export function sent(input: unknown, path: string): [string, unknown][] {
  if (input === null) throw badInput(path, 'cannot be null. Leave it out instead.');
  if (typeof input !== 'object' || Array.isArray(input)) throw badInput(path, 'must be an object.');
  return Object.entries(input).filter(([, value]) => value !== undefined);
}

export function fieldNamed(model: Model, name: string, path: string): Field {
  const field = model.graphqlField(name);
  if (!field) throw badInput(path, `is not a field of ${model.graphqlName}.`);
  return field;
}

/** Translates a list, or a single item as a list of one. */
export function each<T>(
  input: unknown,
  path: string,
  translate: (item: unknown, path: string) => T,
): T[] {
  if (!Array.isArray(input)) return [translate(input, path)];
  return toArray<unknown>(input).map((item, index) => translate(item, `${path}[${index}]`));
}
