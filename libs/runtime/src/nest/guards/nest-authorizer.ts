// The engine's Authorizer, on Nest's guards.
import { isWrite, NESTED_WRITES, type Action } from '../../../../schema/src/actions.js';
import { describeField, type Model, type Relation } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import type { Authorizer } from '../../engine/authorizer.js';
import type { FieldCall } from '../../graphql/host.js';
import { nestedToApiArguments, toApiArguments } from '../../query/arguments/api-arguments.js';
import type { NestedWriteUse } from '../../query/reach.js';
import type { ReadQuery } from '../../query/read-query.js';
import { RequestError } from '../../query/request-error.js';
import type { Row } from '../../query/row.js';
import type { Caller } from '../../request/caller.js';
import type { GuardArguments, GuardRunner } from './guard-runner.js';
import type { GuardTable } from './guard-table.js';

/** Whoever may not do it to one row may not do it in bulk, or by an upsert, from other code. */
const ALSO_GUARDED_BY: Partial<Record<Action, Action[]>> = {
  createMany: ['create'],
  updateMany: ['update'],
  deleteMany: ['delete'],
  upsert: ['create', 'update'],
};

/** How a call came to the engine. */
export interface Asking
  extends Omit<GuardArguments, 'args'>, Pick<FieldCall, 'variant' | 'passed' | 'reference'> {
  door: 'resolver' | 'route' | 'service';
  args: () => PlainObject;
}

export class NestAuthorizer implements Authorizer {
  constructor(
    private readonly table: GuardTable,
    private readonly caller: Caller,
    private readonly asking: Asking,
  ) {}

  async action(model: Model, action: Action, variant = this.asking.variant): Promise<void> {
    const { reference, args } = this.asking;
    const { __typename, ...where } = reference ?? {};
    for (const [guarded, runners] of this.guardsOfAction(model, action, variant)) {
      if (await this.allow(runners, reference ? () => ({ where }) : args, reference)) continue;
      throw new RequestError(
        'FORBIDDEN',
        `You may not ${variant === 'restore' && guarded === 'delete' ? variant : isWrite(guarded) ? guarded : 'read'} ${model.graphqlName}.`,
      );
    }
  }

  async nestedWrite(use: NestedWriteUse): Promise<void> {
    const { relation, write, path } = use;
    const { source, target } = relation;
    const action = NESTED_WRITES[write];
    const isOffered =
      !action ||
      this.table.actionHandlers(target, action).length > 0 ||
      relation.nested?.includes(write);
    if (!isOffered && this.asking.door === 'resolver') {
      throw new RequestError(
        'FORBIDDEN',
        `${path} needs the ${action} action on ${target.graphqlName}, which this API does not have. To ` +
          `allow it, register that action's resolver, or put @NestJS.nested(${write}) on ${describeField(source, relation)}.`,
      );
    }
    const args = (): PlainObject => {
      const spelled = nestedToApiArguments(relation, write, use.args);
      return write === 'connectOrCreate' ? { data: spelled.create } : spelled;
    };
    for (const [guarded, runners] of action ? this.guardsOfWrite(target, action) : []) {
      if (!(await this.allow(runners, args)))
        throw new RequestError(
          'FORBIDDEN',
          `${path}: you may not ${guarded} ${target.graphqlName}.`,
        );
    }
    const relinked = relinkedModel(use);
    // No data is given to that row, and only a row that the write names has a filter.
    const named = (): PlainObject => ({
      where: (relinked === target && nestedToApiArguments(relation, write, use.args).where) || {},
      data: {},
    });
    if (relinked && !(await this.allow(this.table.ofRelinking(relinked), named)))
      throw new RequestError('FORBIDDEN', `${path}: you may not update ${relinked.graphqlName}.`);
  }

  relation(relation: Relation, use: 'select' | 'filter'): Promise<void> | undefined {
    const { fromOption, own } = this.table.ofRelation(relation);
    if (fromOption.isEmpty && own.length === 0) return undefined;
    if (use === 'filter') return this.requireOnce(relation, [fromOption, ...own]);
    return this.asking.passed?.relation === relation
      ? undefined
      : this.requireOnce(relation, [fromOption]);
  }

  guardsEachParent(relation: Relation): boolean {
    return this.table.ofRelation(relation).own.length > 0;
  }

  async parent(relation: Relation, row: Row, query?: ReadQuery): Promise<void> {
    if (!query && this.asking.passed?.relation === relation) return;
    const args = query ? () => toApiArguments(relation.target, query) : this.asking.args;
    if (!(await this.allow(this.table.ofRelation(relation).own, args, row)))
      throw mayNotRead(relation);
  }

  private guardsOfAction(
    model: Model,
    action: Action,
    variant: string | undefined,
  ): [Action, GuardRunner[]][] {
    const { table } = this;
    const { door, passed, reference } = this.asking;
    const ofVariant: [Action, GuardRunner[]] = [
      action,
      variant ? table.ofVariant(model, action, variant) : [],
    ];
    if (door === 'service' && isWrite(action))
      return [...this.guardsOfWrite(model, action), ofVariant];
    if (passed?.model === model && passed.action === action) {
      // The module's guards and the global ones have run. Only a subclass that serves the action can add to them.
      const isSubclassed =
        variant &&
        this.asking.info !== undefined &&
        table
          .actionHandlers(model, action)
          .some(({ type, declaration }) => type !== declaration.origin);
      return isSubclassed ? [[action, table.ofAction(model, action, 'always')]] : [];
    }
    // Nest runs no guard for an entity. Any other call comes from code that the global ones have let run.
    return [[action, table.ofAction(model, action, reference ? 'always' : 'awaited')], ofVariant];
  }

  private guardsOfWrite(model: Model, action: Action): [Action, GuardRunner[]][] {
    // With no GraphQL, the global guards are for routes, and have run for this one.
    const globals = this.asking.type === 'http' ? 'awaited' : 'always';
    return [action, ...(ALSO_GUARDED_BY[action] ?? [])].map((item) => [
      item,
      this.table.ofAction(model, item, globals),
    ]);
  }

  private async allow(
    runners: GuardRunner[],
    args: () => object,
    root = this.asking.root,
  ): Promise<boolean> {
    const { info, type, http } = this.asking;
    for (const runner of runners)
      if (!(await runner.allows(this.caller, { root, args: args(), info, type, http })))
        return false;
    return true;
  }

  /** There is no parent row here, so the verdict is the same throughout a request. */
  private async requireOnce(relation: Relation, runners: GuardRunner[]): Promise<void> {
    for (const runner of runners)
      if (!(await this.caller.oncePerStep(runner, () => this.allow([runner], () => ({})))))
        throw mayNotRead(relation);
  }
}

/** The model of an existing row whose foreign key a nested write may change. */
function relinkedModel({ relation, write, mode }: NestedWriteUse): Model | undefined {
  const { source, target, holdsKey, join, list, nullable, back } = relation;
  const connects = write === 'connect' || write === 'connectOrCreate';
  // In a one-to-one relation, the row that holds the key now must let go of it.
  if (holdsKey) return connects && !back.list && nullable ? source : undefined;
  const displaces =
    !list && mode === 'update' && back.nullable && (write === 'create' || write === 'upsert');
  return join && (connects || displaces || write === 'set' || write === 'disconnect')
    ? target
    : undefined;
}

function mayNotRead(relation: Relation): RequestError {
  return new RequestError(
    'FORBIDDEN',
    `You may not read ${describeField(relation.source, relation)}.`,
  );
}
