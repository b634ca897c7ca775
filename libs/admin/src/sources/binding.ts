// How a resource maps onto a service's operations, as plain data for the browser.
import type { ScalarName } from '../../../schema/src/definition.js';
import type { PlainObject } from '../../../schema/src/objects.js';

/** Keys that lead into a result, or into a call's arguments. */
export type Path = string[];

/** A place in a call's arguments. */
export interface Argument {
  path: Path;
  type: ScalarName | 'Enum';
  list: boolean;
  nullable: boolean;
  /** It takes `2026-01-31`, and no time. */
  isDay?: boolean;
}

export interface Call {
  operation: string;
  /** The arguments that it always has. */
  preset: PlainObject;
  /** Where its result has the record, or the rows. */
  record?: Path;
  /** The properties that the record lacks here. */
  lacks?: string[];
  id?: Argument;
  /** Where its result has the id and no record. */
  bareId?: Path;
  total?: Path;
  nextCursor?: Path;
  /** Where its result has the message of each refusal, or a flag that is false after one. */
  complaints?: Path;
  success?: Path;
  /** For GraphQL. `types` are those of the arguments. */
  signature?: { isMutation: boolean; types: Record<string, string>; isLeaf: boolean };
}

export interface Paging {
  /** None of the three, where a list always starts at its first row. */
  offset?: Path;
  page?: Path;
  cursor?: Path;
  limit?: Path;
  firstPage: number;
  maxLimit: number;
}

export interface ListCall extends Call {
  /** None, where one call gives every row. */
  paging?: Paging;
  search?: Path;
  ids?: Argument;
  /** The list shows one of these values at a time, so all rows take a call for each. */
  each?: { argument: Argument; values: string[] };
}

export interface FieldBinding {
  source: string;
  /** In a record of the service. A relation's leads to the id. */
  read?: Path;
  /** What GraphQL selects below that. */
  selection?: string;
  create?: Argument;
  update?: Argument;
  /** An update must have it even if it has not changed. */
  isResent?: boolean;
  /** By Prisma's names for the operators. */
  filters: Record<string, Argument>;
  /** The arguments that sort by it. */
  sort?: Record<'ASC' | 'DESC', PlainObject>;
}

export interface Binding {
  name: string;
  fields: FieldBinding[];
  list: ListCall;
  /** `accepts` has the dotted paths of the list's arguments that it takes too. */
  count?: Call & { accepts: string[] };
  one?: Call;
  create?: Call;
  /** `replaces` is the place of a whole record, and the properties that it must not have. */
  update?: Call & { replaces?: { path: Path; without: string[] } };
  delete?: Call;
}

/** A way to tell a service who is calling. */
export type Scheme = { kind: 'bearer' | 'basic' } | { kind: 'header' | 'query'; name: string };

export interface ServiceSettings {
  /** Of the route that passes calls on. */
  url: string;
  /** Differs between services, so that a browser never gives one what was meant for another. */
  fingerprint: string;
  schemes: Scheme[];
  asksFirst: boolean;
}
