import type { ApplicationConfig } from '@nestjs/core';
import type { NestedWriteUse, Translation } from '../arguments/translation.js';
import { PrismaGraphQLError } from '../errors/request-error.js';
import type { RequestScope } from '../execution/request-scope.js';
import { NESTED_WRITES, type Action, type WriteAction } from '../metadata/actions.js';
import { describeField, type Model, type Relation } from '../metadata/model.js';
import { fieldGuards } from './field-guards.js';
import { GuardRunner } from './guard-runner.js';
import type { Handler } from './handlers.js';

/** Whoever may not do it to one row may not do it in bulk, or by an upsert, from another model. */
const ALSO_GUARDED_BY: Partial<Record<WriteAction, WriteAction[]>> = {
  createMany: ['create'],
  updateMany: ['update'],
  deleteMany: ['delete'],
  upsert: ['create', 'update'],
};

/** Holds the arguments of one model to the guards of the others that they reach. */
export class Access {
  private readonly actions = new Map<Model, Map<Action, GuardRunner>>();
  private readonly relations = new Map<Relation, GuardRunner>();

  constructor(handlers: Handler[], config: ApplicationConfig, nestGuardsFields: boolean) {
    for (const handler of handlers) {
      const { model, serves } = handler.declaration;
      if (serves.kind === 'relation') {
        this.relations.set(serves.relation, fieldGuards(handler, config, nestGuardsFields));
      } else if (serves.kind === 'action' && !serves.isVariant) {
        const guards = this.actions.get(model) ?? new Map<Action, GuardRunner>();
        this.actions.set(model, guards.set(serves.action, new GuardRunner(handler, config)));
      }
    }
  }

  serves(relation: Relation): boolean {
    return this.relations.has(relation);
  }

  async authorize({ relations, nestedWrites }: Translation, scope: RequestScope): Promise<void> {
    for (const relation of relations) {
      const guards = this.relations.get(relation);
      if (!guards || guards.isEmpty) continue;
      // There is no parent row here, so the verdict is the same throughout a request.
      if (!(await scope.once(guards, () => guards.allows(scope, undefined, {}, scope.info)))) {
        throw new PrismaGraphQLError(
          'FORBIDDEN',
          `You may not read ${describeField(relation.source, relation)}.`,
        );
      }
    }
    for (const use of nestedWrites) await this.authorizeWrite(use, scope);
  }

  private async authorizeWrite(
    { relation, write, args, path }: NestedWriteUse,
    scope: RequestScope,
  ): Promise<void> {
    const action = NESTED_WRITES[write];
    if (action === undefined) return;
    const { source, target } = relation;
    const registered = this.actions.get(target);

    if (!registered?.has(action) && !relation.nested?.includes(write)) {
      throw new PrismaGraphQLError(
        'FORBIDDEN',
        `${path} needs the ${action} action on ${target.graphqlName}, which this API does not have. To ` +
          `allow it, register that action's resolver, or put @NestJS.nested(${write}) on ${describeField(source, relation)}.`,
      );
    }
    for (const guarded of [action, ...(ALSO_GUARDED_BY[action] ?? [])]) {
      if ((await registered?.get(guarded)?.allows(scope, undefined, args, scope.info)) === false) {
        throw new PrismaGraphQLError(
          'FORBIDDEN',
          `${path}: you may not ${guarded} ${target.graphqlName}.`,
        );
      }
    }
  }
}
