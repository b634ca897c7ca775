// What generated methods call. Each parses its arguments, and hands the engine plain data.
import { actionOf, type EventName, type Operation } from '../../../schema/src/actions.js';
import type { Model, Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { SimpleAction } from '../../../schema/src/simple-grammar.js';
import { loadConnection, readConnection } from '../engine/connections.js';
import { subscribe } from '../engine/events/subscribe.js';
import { loadAggregates, loadCount, loadRelated } from '../engine/relations.js';
import { toClientError } from '../errors/client-error.js';
import { filterQuery, relationQuery } from '../query/arguments/read-arguments.js';
import { notFound } from '../query/request-error.js';
import type { Row } from '../query/row.js';
import { aggregateSelection } from './aggregate-selection.js';
import { parseConnection, RelayConnection } from './connections.js';
import { concealHidden, enter, type Entry, type Invocation } from './entry.js';
import { resolveReference } from './federation.js';
import type { Purpose } from './passed-guards.js';
import { countAll, RelationCounter } from './relation-counts.js';
import { runAction } from './run-action.js';
import { idOf } from './simple/ids.js';
import { runSimple } from './simple/run-simple.js';

export class ModelRuntime {
  /** The relations that `_count` has a field for. */
  readonly counted: Relation[] = [];

  constructor(readonly model: Model) {}

  run<Result>(operation: Operation, invocation: Invocation): Promise<Result> {
    const { model } = this;
    const action = actionOf(operation);
    const variant = action === operation ? undefined : operation;
    return this.perform({ model, action, variant }, invocation, (entry) =>
      runAction(entry, model, operation),
    );
  }

  runSimple<Result>(action: SimpleAction, invocation: Invocation): Promise<Result> {
    const { model } = this;
    const purpose = {
      model,
      action: actionOf(action),
      variant: action === 'restore' ? action : undefined,
    };
    return this.perform(purpose, invocation, (entry) => runSimple(entry, model, action));
  }

  simpleId<Result>(parent: object): Promise<Result> {
    return Promise.resolve(idOf(this.model, parent as Row) as Result);
  }

  related<Result>(name: string, parent: object, invocation: Invocation): Promise<Result> {
    const relation = this.model.relation(name);
    return this.perform(
      { model: this.model, relation },
      invocation,
      async ({ call, spelling, args, scope, isOwnField }) => {
        const query = relationQuery(spelling, relation, args);
        const value = await loadRelated(call, relation, parent as Row, query);
        if (value === null && !relation.nullable) throw notFound(relation.target);
        if (!scope.info && !isOwnField) concealHidden(relation.target, value);
        return value;
      },
    );
  }

  counts<Result>(parent: object, invocation: Invocation): Promise<Result> {
    const counter = new RelationCounter(parent as Row, invocation);
    if (goesToGraphQL(invocation)) return Promise.resolve(counter as Result);
    const names = this.counted.map(({ name }) => name);
    return countAll(counter, names, (name) => this.count(name, counter, {})) as Promise<Result>;
  }

  count(name: string, { parent, invocation }: RelationCounter, args: object): Promise<number> {
    const relation = this.model.relation(name);
    const purpose = { model: this.model, relation, variant: 'count' };
    return this.perform(purpose, { ...invocation, args }, ({ call, spelling }) =>
      loadCount(
        call,
        relation,
        parent,
        filterQuery(spelling, relation.target, args as PlainObject),
      ),
    );
  }

  connection<Result>(invocation: Invocation): Promise<Result> {
    const { model } = this;
    return this.perform(
      { model, action: 'findMany', variant: 'connection' },
      invocation,
      async (entry) => {
        const { call, spelling, args, scope, info } = entry;
        const selection = scope.selections.get(info);
        const lookahead = selection && { selection, results: scope.loaded };
        const page = await readConnection(
          call,
          model,
          parseConnection(spelling, model, args),
          lookahead,
        );
        if (!entry.isOwnField) concealHidden(model, page.rows);
        return new RelayConnection(page, model);
      },
    );
  }

  relatedConnection<Result>(name: string, parent: object, invocation: Invocation): Promise<Result> {
    const relation = this.model.relation(name);
    const { target } = relation;
    return this.perform(
      { model: this.model, relation, variant: 'connection' },
      invocation,
      async (entry) => {
        const query = parseConnection(entry.spelling, target, entry.args);
        const page = await loadConnection(entry.call, relation, parent as Row, query);
        if (!entry.scope.info) concealHidden(target, page.rows);
        return new RelayConnection(page, target);
      },
    );
  }

  relatedAggregate<Result>(name: string, parent: object, invocation: Invocation): Promise<Result> {
    const relation = this.model.relation(name);
    const { target } = relation;
    const purpose = { model: this.model, relation, variant: 'aggregate' };
    return this.perform(purpose, invocation, ({ call, spelling, args, info }) => {
      const { aggregates } = aggregateSelection(target, info);
      return loadAggregates(
        call,
        relation,
        parent as Row,
        filterQuery(spelling, target, args),
        aggregates,
      );
    });
  }

  subscribe<Result>(event: EventName, invocation: Invocation): Promise<Result> {
    const { model } = this;
    return this.perform(
      { model, action: 'findMany', variant: 'subscription' },
      invocation,
      (entry) => {
        const field = (entry.info ?? entry.scope.info)?.fieldName ?? event;
        return subscribe(entry.call, model, event, filterQuery(entry.spelling, model, entry.args), {
          present: (row) => ({ [field]: row }),
          explain: (error) => toClientError(error, model),
        });
      },
    );
  }

  reference<Result>(given: object, invocation: Invocation): Promise<Result> {
    const { model } = this;
    const reference = given as PlainObject;
    const purpose: Purpose = { model, action: 'findOne', variant: 'reference' };
    return this.perform(
      purpose,
      invocation,
      (entry) => resolveReference(entry, model, reference),
      reference,
    );
  }

  private async perform<Result>(
    purpose: Purpose,
    invocation: Invocation,
    work: (entry: Entry) => Promise<unknown>,
    reference?: PlainObject,
  ): Promise<Result> {
    try {
      return (await work(await enter(purpose, invocation, reference))) as Result;
    } catch (error) {
      throw toClientError(error, purpose.relation?.target ?? this.model);
    }
  }
}

/** Whether `_count` was called for its own field, with no override between that could look at it. */
function goesToGraphQL({ resolver, info }: Invocation): boolean {
  let definitions = 0;
  for (let holder: unknown = resolver; holder; holder = Object.getPrototypeOf(holder))
    if (Object.hasOwn(holder, '_count')) definitions++;
  return definitions === 1 && info?.fieldName === '_count';
}
