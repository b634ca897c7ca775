import type { ExecutionContext } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import {
  isWrite,
  NESTED_WRITES,
  type Action,
  type WriteAction,
} from '../../../schema/src/actions.js';
import {
  describeField,
  type Model,
  type Relation,
  type Schema,
} from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { NestedWriteUse, Translation } from '../arguments/translation.js';
import { MODULE_GUARDS, PrismaOperation } from '../decorators/module-guards.js';
import { PrismaGraphQLError } from '../errors/request-error.js';
import { SetupError } from '../errors/setup-error.js';
import type { RequestScope } from '../execution/request-scope.js';
import { fieldGuards } from './field-guards.js';
import {
  allAllow,
  declaredGuards,
  globalGuards,
  GuardRunner,
  ownGuards,
  type GuardSource,
} from './guard-runner.js';
import { methodOf, type Handler } from './handlers.js';
import type { OptionGuards } from './option-guards.js';

/** Whoever may not do it to one row may not do it in bulk, or by an upsert, from another model. */
const ALSO_GUARDED_BY: Partial<Record<WriteAction, WriteAction[]>> = {
  createMany: ['create'],
  updateMany: ['update'],
  deleteMany: ['delete'],
  upsert: ['create', 'update'],
};

/** What guards are told is the handler's class, where no resolver is registered. */
class UnregisteredResolver {}

/** Who may run which action, and reach which relation. */
export class Access {
  private readonly actionHandlers = new Map<Model, Map<Action, Handler>>();
  private readonly relationHandlers = new Map<Relation, Handler>();
  private readonly referenceGuards = new Map<Model, GuardRunner>();
  private readonly nested = new Map<Model, Map<Action, GuardRunner>>();
  private readonly throughRelations = new Map<Relation, GuardRunner[]>();

  constructor(
    handlers: Handler[],
    private readonly config: ApplicationConfig,
    private readonly optionGuards: (schema: Schema) => OptionGuards | undefined,
    nestGuardsFields: boolean,
  ) {
    for (const handler of handlers) {
      const { model, serves } = handler.declaration;
      if (!declaredGuards(handler.type).includes(MODULE_GUARDS)) {
        throw new SetupError(
          `${handler.type.name} replaces the guards that it inherits, so the module's would not run. Add guards with @UseGuards.`,
        );
      }
      if (serves.kind === 'relation') this.relationHandlers.set(serves.relation, handler);
      if (serves.kind === 'reference')
        this.referenceGuards.set(model, fieldGuards(handler, config));
      if (serves.kind !== 'action' || serves.isVariant) continue;
      this.actionHandlers.set(
        model,
        (this.actionHandlers.get(model) ?? new Map<Action, Handler>()).set(serves.action, handler),
      );
    }
    for (const schema of new Set(handlers.map(({ declaration }) => declaration.model.schema))) {
      for (const relation of [...schema.models.values()].flatMap(({ relations }) => relations)) {
        const handler = this.relationHandlers.get(relation);
        const fromOption = optionGuards(schema)?.ofRelation(relation) ?? [];
        const operation = { model: relation.source.name, relation: relation.name };
        const runners = [
          runnerFor(handler, operation, fromOption),
          ...(handler ? [fieldGuards(handler, config, nestGuardsFields)] : []),
        ];
        if (runners.some(({ isEmpty }) => !isEmpty)) this.throughRelations.set(relation, runners);
      }
    }
  }

  serves(relation: Relation): boolean {
    return this.relationHandlers.has(relation);
  }

  /** The `guards` option, for a root field. */
  allowsAction(
    { declaration: { model, serves } }: Handler,
    execution: ExecutionContext,
    scope: RequestScope,
  ): boolean | Promise<boolean> {
    const guards =
      serves.kind === 'action'
        ? this.optionGuards(model.schema)?.ofAction(model, serves.action)
        : undefined;
    return !guards?.length || allAllow(guards, execution, scope);
  }

  /** The `guards` option, for a relation's field. Nothing, where it has none for it. */
  relationCheck(relation: Relation): ((scope: RequestScope) => Promise<void>) | undefined {
    const [fromOption] = this.throughRelations.get(relation) ?? [];
    return fromOption?.isEmpty === false
      ? (scope) => requireOnce(fromOption, relation, scope)
      : undefined;
  }

  async authorize(
    { relations, nestedWrites, standsFor }: Translation,
    scope: RequestScope,
  ): Promise<void> {
    if (standsFor) {
      const { model, action, args } = standsFor;
      const handler = this.actionHandlers.get(model)?.get(action);
      // The module's guards and the global ones have run already. Only a subclass can add to them.
      if (handler && handler.type !== handler.declaration.origin)
        await this.requireAction(model, action, args, scope);
    }
    for (const relation of relations) {
      for (const guards of this.throughRelations.get(relation) ?? [])
        await requireOnce(guards, relation, scope);
    }
    for (const use of nestedWrites) await this.authorizeWrite(use, scope);
  }

  async refusals(
    relation: Relation,
    parents: PlainObject[],
    args: PlainObject,
    scope: RequestScope,
  ): Promise<(Error | undefined)[] | undefined> {
    const [fromOption, own] = this.throughRelations.get(relation) ?? [];
    if (fromOption) await requireOnce(fromOption, relation, scope);
    if (!own || own.isEmpty) return undefined;
    return Promise.all(
      parents.map(async (parent) =>
        (await own.allows(scope, parent, args, scope.info)) ? undefined : mayNotRead(relation),
      ),
    );
  }

  /** A look-up by key is findOne by another name. Nest runs no guard for it. */
  async authorizeReference(
    model: Model,
    reference: PlainObject,
    scope: RequestScope,
  ): Promise<void> {
    const { __typename, ...where } = reference;
    await this.requireAction(model, 'findOne', { where }, scope, reference);
    if (
      (await this.referenceGuards.get(model)?.allows(scope, reference, {}, scope.info)) === false
    ) {
      throw new PrismaGraphQLError('FORBIDDEN', `You may not read ${String(__typename)}.`);
    }
  }

  private async requireAction(
    model: Model,
    action: Action,
    args: PlainObject,
    scope: RequestScope,
    root?: PlainObject,
  ): Promise<void> {
    if (!(await this.nestedGuards(model, action).allows(scope, root, args, scope.info))) {
      throw new PrismaGraphQLError(
        'FORBIDDEN',
        `You may not ${isWrite(action) ? action : 'read'} ${model.graphqlName}.`,
      );
    }
  }

  private async authorizeWrite(
    { relation, write, args, path }: NestedWriteUse,
    scope: RequestScope,
  ): Promise<void> {
    const action = NESTED_WRITES[write];
    if (action === undefined) return;
    const { source, target } = relation;

    if (!this.actionHandlers.get(target)?.has(action) && !relation.nested?.includes(write)) {
      throw new PrismaGraphQLError(
        'FORBIDDEN',
        `${path} needs the ${action} action on ${target.graphqlName}, which this API does not have. To ` +
          `allow it, register that action's resolver, or put @NestJS.nested(${write}) on ${describeField(source, relation)}.`,
      );
    }
    for (const guarded of [action, ...(ALSO_GUARDED_BY[action] ?? [])]) {
      if (!(await this.nestedGuards(target, guarded).allows(scope, undefined, args, scope.info))) {
        throw new PrismaGraphQLError(
          'FORBIDDEN',
          `${path}: you may not ${guarded} ${target.graphqlName}.`,
        );
      }
    }
  }

  /** All that would run if the action were called at the root. */
  private nestedGuards(model: Model, action: Action): GuardRunner {
    const runners = this.nested.get(model) ?? new Map<Action, GuardRunner>();
    if (!runners.has(action)) {
      const handler = this.actionHandlers.get(model)?.get(action);
      const fromOption = this.optionGuards(model.schema)?.ofAction(model, action) ?? [];
      const sources = handler
        ? [...globalGuards(this.config), ...fromOption, ...ownGuards(handler)]
        : fromOption;
      this.nested.set(
        model,
        runners.set(action, runnerFor(handler, { model: model.name, action }, sources)),
      );
    }
    return runners.get(action)!;
  }
}

function runnerFor(
  handler: Handler | undefined,
  operation: Parameters<typeof PrismaOperation>[0],
  sources: GuardSource[],
): GuardRunner {
  if (handler) return new GuardRunner(handler.type, methodOf(handler), sources);
  const method = (): void => undefined;
  Reflect.defineMetadata(PrismaOperation.KEY, operation, method);
  return new GuardRunner(UnregisteredResolver, method, sources);
}

/** There is no parent row here, so the verdict is the same throughout a request. */
async function requireOnce(
  guards: GuardRunner,
  relation: Relation,
  scope: RequestScope,
): Promise<void> {
  if (!(await scope.oncePerStep(guards, () => guards.allows(scope, undefined, {}, scope.info))))
    throw mayNotRead(relation);
}

function mayNotRead(relation: Relation): PrismaGraphQLError {
  return new PrismaGraphQLError(
    'FORBIDDEN',
    `You may not read ${describeField(relation.source, relation)}.`,
  );
}
