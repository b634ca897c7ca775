// What emitted code calls. Each generated method is one call into a ModelRuntime.
import {
  ACTIONS,
  type Action,
  type EventName,
  type Operation,
} from '../../../schema/src/actions.js';
import { DEFINITION_FORMAT, type ApiDefinition } from '../../../schema/src/definition.js';
import { Schema, type Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { SimpleAction } from '../../../schema/src/simple-grammar.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { translateArguments } from '../arguments/action-arguments.js';
import { Translation } from '../arguments/translation.js';
import { readRootConnection } from '../connections/read-connections.js';
import { SetupError } from '../errors/setup-error.js';
import { translateError } from '../errors/translate-error.js';
import { subscribe } from '../events/subscribe.js';
import { shareBuiltInTypes } from '../graphql/built-in-types.js';
import { loadConnection, loadCount, loadReference, loadRelated } from '../loading/load.js';
import { idOf } from '../simple/ids.js';
import { runSimple } from '../simple/run-simple.js';
import { openCall, type Call, type Invocation } from './call.js';
import { DIRECT_CALL } from './endpoint.js';
import { runAction } from './run-action.js';

/** The value of `_count`. Its fields have arguments of their own, so each counts when asked. */
export class RelationCounter {
  constructor(
    readonly parent: PlainObject,
    readonly invocation: Invocation,
  ) {}
}

export class ModelRuntime {
  constructor(readonly model: Model) {}

  run<Result>(operation: Operation, invocation: Invocation): Promise<Result> {
    return this.perform(invocation, (call) => runAction(call, this.model, operation));
  }

  related<Result>(name: string, parent: object, invocation: Invocation): Promise<Result> {
    return this.perform(invocation, (call) =>
      loadRelated(call, this.model.relation(name), parent as PlainObject),
    );
  }

  counts<Result>(parent: object, invocation: Invocation): Promise<Result> {
    return Promise.resolve(new RelationCounter(parent as PlainObject, invocation) as Result);
  }

  count(name: string, { parent, invocation }: RelationCounter, args: object): Promise<number> {
    return this.perform({ ...invocation, args }, (call) =>
      loadCount(call, this.model.relation(name), parent),
    );
  }

  connection<Result>(invocation: Invocation): Promise<Result> {
    return this.perform(invocation, (call) => readRootConnection(call, this.model));
  }

  relatedConnection<Result>(name: string, parent: object, invocation: Invocation): Promise<Result> {
    return this.perform(invocation, (call) =>
      loadConnection(call, this.model.relation(name), parent as PlainObject),
    );
  }

  subscribe<Result>(event: EventName, invocation: Invocation): Promise<Result> {
    return this.perform(invocation, (call) => subscribe(call, this.model, event));
  }

  reference<Result>(reference: object, invocation: Invocation): Promise<Result> {
    return this.perform(invocation, async (call) => {
      await call.scope.endpoint.authorizeReference(
        this.model,
        reference as PlainObject,
        call.scope,
      );
      return loadReference(call, this.model, reference as PlainObject);
    });
  }

  runSimple<Result>(action: SimpleAction, invocation: Invocation): Promise<Result> {
    return this.perform(invocation, (call) => runSimple(call, this.model, action));
  }

  simpleId<Result>(parent: object): Promise<Result> {
    return Promise.resolve(idOf(this.model, parent as PlainObject) as Result);
  }

  private async perform<Result>(
    invocation: Invocation,
    work: (call: Call) => Promise<unknown>,
  ): Promise<Result> {
    try {
      return (await work(await openCall(this.model.schema, invocation))) as Result;
    } catch (error) {
      throw translateError(error, this.model);
    }
  }
}

/** The part of Prisma's generated `TypeMap` that gives each operation's arguments. */
export interface PrismaTypeMap {
  model: Record<string, { operations: object }>;
}

type PrismaArguments<
  Types extends PrismaTypeMap,
  M extends keyof Types['model'],
  A extends Action,
> =
  Types['model'][M]['operations'] extends Record<
    A extends 'findOne' ? 'findUnique' : A,
    { args: infer Arguments }
  >
    ? Omit<Arguments, 'select' | 'include' | 'omit'>
    : Record<string, unknown>;

export type ArgumentTranslator<Types extends PrismaTypeMap = PrismaTypeMap> = <
  M extends keyof Types['model'] & string,
  A extends Action,
>(
  model: M,
  action: A,
  args: object,
) => PrismaArguments<Types, M, A>;

export class ApiRuntime {
  private readonly schema: Schema;

  constructor(definition: ApiDefinition) {
    if (definition.format !== DEFINITION_FORMAT) {
      throw new SetupError(
        'The generated code comes from another version of this package. Run "prisma generate".',
      );
    }
    this.schema = new Schema(definition);
    if (definition.federated) shareBuiltInTypes();
  }

  model(name: string): ModelRuntime {
    return new ModelRuntime(this.schema.model(name));
  }

  translator<Types extends PrismaTypeMap>(): ArgumentTranslator<Types> {
    const translate = (name: string, action: Action, args: object): PlainObject => {
      const { models } = this.schema;
      const model = models.get(name);
      if (!model)
        throw new SetupError(
          `toPrismaArgs knows no model "${name}". ${suggestion(name, models.keys())}`,
        );
      if (!ACTIONS.includes(action)) {
        throw new SetupError(
          `toPrismaArgs knows no action "${action}". ${suggestion(action, ACTIONS)}`,
        );
      }
      return translateArguments(
        new Translation(DIRECT_CALL.settings(this.schema)),
        model,
        action,
        args as PlainObject,
      );
    };
    return translate as ArgumentTranslator<Types>;
  }
}

export function defineApi(definition: ApiDefinition): ApiRuntime {
  return new ApiRuntime(definition);
}
