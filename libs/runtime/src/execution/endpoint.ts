import type { ExecutionContext } from '@nestjs/common';
import type { GraphQLResolveInfo } from 'graphql';
import type { Model, Relation, Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Translation } from '../arguments/translation.js';
import type { RequestScope } from './request-scope.js';
import { SchemaSettings } from './schema-settings.js';

/** What a resolver needs to know of the GraphQL endpoint that it serves. */
export interface Endpoint {
  settings(schema: Schema): SchemaSettings;
  /** The client to use, given the one in the context that the resolver was handed. */
  client(schema: Schema, given: unknown, scope: RequestScope): unknown;
  /** Whether a generated resolver serves the relation's field. */
  serves(relation: Relation): boolean;
  /** Runs the module's guards for a root field. */
  guard(
    execution: ExecutionContext,
    scope: RequestScope,
    info: GraphQLResolveInfo,
  ): boolean | Promise<boolean>;
  /** Runs a relation's guards for each parent. Gives nothing where it has none. */
  refusals(
    relation: Relation,
    parents: PlainObject[],
    args: PlainObject,
    scope: RequestScope,
  ): Promise<(Error | undefined)[] | undefined>;
  /** Runs the guards of a look-up by a gateway. */
  authorizeReference(model: Model, reference: PlainObject, scope: RequestScope): Promise<void>;
  /** Refuses arguments that reach what the caller may not. */
  authorize(translation: Translation, scope: RequestScope): Promise<void>;
}

/** For a resolver that the app's own code creates and calls, outside any GraphQL request. */
export const DIRECT_CALL: Endpoint = {
  settings: (schema) => SchemaSettings.default(schema),
  client: (_schema, given) => given,
  serves: () => true,
  guard: () => true,
  refusals: () => Promise.resolve(undefined),
  authorizeReference: () => Promise.resolve(),
  authorize: () => Promise.resolve(),
};

/** By resolver instance, and by class for the request-scoped ones, which have many instances. */
export const endpoints = new WeakMap<object, Endpoint>();
