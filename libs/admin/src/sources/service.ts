// A service's description, in terms that GraphQL and OpenAPI share.
import type { GraphQLSchema } from 'graphql';
import type { ScalarName, Validation } from '../../../schema/src/definition.js';
import type { Resource } from '../description/description.js';
import type { Role } from '../resource-options.js';
import type { Call, Scheme } from './binding.js';
import type { Outgoing } from './send-request.js';

export interface Shape {
  typeName?: string;
  /** Of one item, if it is a list. An object is Json. */
  type: ScalarName | 'Enum';
  list: boolean;
  nullable: boolean;
  values?: string[];
  validate?: Validation;
  isDay?: boolean;
  isSecret?: boolean;
  /** Of an object. They are made on demand, since types may contain themselves. */
  members?: () => Member[];
}

export interface Member extends Shape {
  name: string;
  description?: string;
  required: boolean;
  default?: unknown;
  /** It is part of a request's form, as `query` and `body` are, and no argument itself. */
  isEnvelope?: boolean;
}

export interface Operation {
  /** A root field, or `GET /pets`. */
  name: string;
  operationId?: string;
  /** GraphQL says which an operation is. HTTP may read with a POST. */
  writes?: boolean;
  args: Member[];
  result?: Shape;
  /** What it is not given is lost, as with PUT. */
  replaces?: boolean;
  hasTotalHeader?: boolean;
  /** Why the panel cannot call it. */
  obstacle?: string;
  signature?: Call['signature'];
}

/** What a convention takes for a resource. Each role has its likeliest operation first. */
export interface Candidate {
  name: string;
  operations: Partial<Record<Role, Operation[]>>;
  /** It speaks the simple grammar, whose pages start at 0 and whose orders are in capitals. */
  isSimple?: boolean;
}

export interface Service {
  url: URL;
  schema?: GraphQLSchema;
  operations: Operation[];
  /** Those in our own grammar, which need no binding. */
  own: Resource[];
  candidates: Candidate[];
  schemes: Scheme[];
  /** The request for a browser's call. It throws a RefusedCall for any other operation. */
  requestFor(call: unknown, allowed: Operation[]): Outgoing;
}

export class RefusedCall extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const membersOf = (shape: Shape | undefined): Member[] => shape?.members?.() ?? [];

/** `author_id`, `authorId` and `Author-ID` are one name. */
export const loose = (name: string): string => name.replace(/[^\p{L}\d]/gu, '').toLowerCase();
