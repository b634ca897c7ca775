// Refuses a request before it is parsed or validated. The schema holds the same limits, but only
// once those steps have taken their time. The files beside this one put it into each driver.
import type { ServerResponse } from 'node:http';
import { GraphQLError, isInputObjectType, type DocumentNode, type GraphQLSchema } from 'graphql';
import { isPlainObject } from '../../../../../schema/src/objects.js';
import { fromRefusal } from '../../../errors/client-error.js';
import {
  checkDefinitions,
  checkDocument,
  checkVariables,
} from '../../../graphql/limits/check-document.js';
import type { Limits } from '../../../wire/limits.js';
import { RequestError } from '../../../query/request-error.js';
import type { DrainModule } from '../../drain.module.js';

export interface Payload {
  /** A text, or where the transport takes one, a parsed document. */
  query?: unknown;
  variables?: unknown;
}

/** Each method refuses with a GraphQLError. */
export class RequestGate {
  private readonly bare: boolean;

  constructor(
    schema: GraphQLSchema,
    private readonly limits: Limits,
    private readonly drain: DrainModule | undefined,
  ) {
    this.bare = hasPrototypeNames(schema);
  }

  /** Has a shutdown wait for this response. */
  track(response: ServerResponse): void {
    try {
      this.drain?.track(response);
    } catch (error) {
      throw asHttpError(error);
    }
  }

  check(payload: Payload | null | undefined): void {
    const query = payload?.query;
    try {
      if (typeof query === 'string') checkDocument(query, this.limits);
      else if (isDocument(query)) checkDefinitions(query.definitions, this.limits);
      checkVariables(payload?.variables, this.limits, this.bare);
    } catch (error) {
      throw asHttpError(error);
    }
  }
}

function isDocument(query: unknown): query is DocumentNode {
  return isPlainObject(query) && Array.isArray(query.definitions);
}

function hasPrototypeNames(schema: GraphQLSchema): boolean {
  const names = Object.getOwnPropertyNames(Object.prototype);
  return Object.values(schema.getTypeMap()).some(
    (type) => isInputObjectType(type) && names.some((name) => name in type.getFields()),
  );
}

/** Apollo and Yoga read the status from the extensions, and Mercurius from the original error. */
function asHttpError(error: unknown): unknown {
  if (!(error instanceof RequestError)) return error;
  const { message, extensions, stack } = fromRefusal(error);
  const status = extensions.code === 'UNAVAILABLE' ? 503 : 400;
  const originalError = Object.assign(new GraphQLError(message), { stack, statusCode: status });
  return new GraphQLError(message, {
    originalError,
    extensions: { ...extensions, http: { status } },
  });
}
