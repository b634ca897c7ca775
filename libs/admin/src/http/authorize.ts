import { HttpException, type Type } from '@nestjs/common';

import { GraphQLError } from 'graphql';
import {
  allAllow,
  Caller,
  executionContext,
  type GuardSource,
  type ServedApi,
} from '../../../runtime/src/facade.js';

export interface Refusal {
  status: number;
  message: string;
}

export type Authorize = (request: object, response: object) => Promise<Refusal | undefined>;

const FORBIDDEN: Refusal = { status: 403, message: 'You may not open this panel.' };

/**
 * Runs the panel's guards. Their arguments serve both kinds of guard: an HTTP one finds the request
 * first, and a GraphQL one finds third the context that the endpoint would make for that request.
 */
export function panelAuthorizer(
  guards: GuardSource[],
  api: ServedApi | undefined,
  owner: Type,
  isExpress: boolean,
): Authorize {
  const makeContext = api?.options.context as ((...args: object[]) => unknown) | undefined;
  return async function openPanel(req, res) {
    if (guards.length === 0) return undefined;
    try {
      const made = await (isExpress ? makeContext?.({ req, res }) : makeContext?.(req, res));
      const context = { req, ...(made as object) };
      const execution = executionContext([req, res, context, {}], owner, openPanel, 'http');
      return (await allAllow(guards, execution, new Caller(context))) ? undefined : FORBIDDEN;
    } catch (error) {
      const status = statusOf(error);
      if (status === undefined) throw error;
      return { status, message: (error as Error).message };
    }
  };
}

function statusOf(error: unknown): number | undefined {
  if (error instanceof HttpException) return error.getStatus();
  const { code } = (error as Partial<GraphQLError> | undefined)?.extensions ?? {};
  if (code === 'UNAUTHENTICATED') return 401;
  return code === 'FORBIDDEN' || error instanceof GraphQLError ? 403 : undefined;
}
