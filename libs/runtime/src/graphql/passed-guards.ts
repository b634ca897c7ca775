// Guards run before a field's method, and so before an override's body. The engine then asks for
// them again. This tells that they have passed, for that field alone, so that they run only once.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { GraphQLResolveInfo } from 'graphql';
import type { Action } from '../../../schema/src/actions.js';
import type { Model, Relation } from '../../../schema/src/model.js';
import type { Resolve } from './field-notes.js';

/** What a generated method does. A variant shows the rows of its action by another name. */
export interface Purpose {
  model: Model;
  action?: Action;
  variant?: string;
  relation?: Relation;
}

const PASSED = Symbol('prisma-nestjs passed guards');

type Marked = { [PASSED]?: Purpose };

interface Field {
  context: object;
  info: GraphQLResolveInfo;
}

const followed = new AsyncLocalStorage<{ field: Field | undefined }>();

export function markPassed(info: GraphQLResolveInfo, purpose: Purpose): void {
  (info as Marked)[PASSED] = purpose;
}

/** For a subclass's own method, which may call a generated one with nothing of its request: `{ prisma }`. */
export function following(resolve: Resolve): Resolve {
  return async (root, args, context, info) => {
    const store = { field: { context, info } as Field | undefined };
    try {
      return await followed.run(store, resolve, root, args, context, info);
    } finally {
      store.field = undefined;
    }
  };
}

export function followedField(): Field | undefined {
  return followed.getStore()?.field;
}

export function hasPassed(info: GraphQLResolveInfo | undefined, wanted: Purpose): boolean {
  return [info, followedField()?.info].some((field) => {
    const passed = (field as Marked | undefined)?.[PASSED];
    return (
      passed?.model === wanted.model &&
      passed.action === wanted.action &&
      passed.variant === wanted.variant &&
      passed.relation === wanted.relation
    );
  });
}
