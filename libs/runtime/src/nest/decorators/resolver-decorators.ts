// Nest's @Resolver, @Query, @Mutation and @ResolveField, with each method's parameters and cost,
// in a form that can be applied again to a subclass.
import { UseGuards, type Type } from '@nestjs/common';
import {
  Context,
  Info,
  Mutation,
  Parent,
  Query,
  ResolveField,
  Resolver,
  ResolveReference,
  Subscription,
  type ReturnTypeFunc,
} from '@nestjs/graphql';
import { actionOf, isWrite, type Operation } from '../../../../schema/src/actions.js';
import type { SimpleAction } from '../../../../schema/src/simple-grammar.js';
import {
  actionCost,
  aggregateCost,
  childrenCost,
  connectionCost,
  relationCost,
  returnsPage,
  simpleListCost,
} from '../../graphql/limits/cost.js';
import type { ModelRuntime } from '../../graphql/model-runtime.js';
import { addDeclaration, describeOperation, setHost, type Declaration } from './declaration.js';
import { MODULE_GUARDS } from './module-guards.js';
import { UnmappedArgs } from './unmapped-args.js';

export interface MethodOptions {
  /** The GraphQL field, where a method cannot have its name. */
  name?: string;
  returns: ReturnTypeFunc;
  args?: () => Type;
  nullable?: boolean;
  description?: string;
  deprecationReason?: string;
  extraCost?: number;
}

export function ModelResolver(host: () => Type): ClassDecorator {
  return (target) => {
    Resolver(host)(target);
    UseGuards(MODULE_GUARDS)(target);
    setHost(target, host);
  };
}

export function Action(
  { model }: ModelRuntime,
  operation: Operation,
  options: MethodOptions,
): MethodDecorator {
  const action = actionOf(operation);
  return declare(options, {
    model,
    serves: { kind: 'action', action, variant: action === operation ? undefined : operation },
    parent: isWrite(action) ? 'Mutation' : 'Query',
    cost: actionCost(model, action),
    paged: returnsPage(action),
  });
}

export function Relation(
  { model }: ModelRuntime,
  name: string,
  options: MethodOptions,
): MethodDecorator {
  const relation = model.relation(name);
  return declare(options, {
    model,
    serves: { kind: 'relation', relation },
    parent: 'model',
    cost: relationCost(relation, options.extraCost),
    paged: relation.list,
  });
}

export function RelationAggregate(
  { model }: ModelRuntime,
  name: string,
  options: MethodOptions,
): MethodDecorator {
  return declare(options, {
    model,
    serves: { kind: 'relationAggregate', relation: model.relation(name) },
    parent: 'model',
    cost: aggregateCost(options.extraCost),
    paged: false,
  });
}

export function RelationCounts({ model }: ModelRuntime, options: MethodOptions): MethodDecorator {
  return declare(options, {
    model,
    serves: { kind: 'counts' },
    parent: 'model',
    cost: childrenCost,
    paged: false,
  });
}

export function Connection(
  { model }: ModelRuntime,
  { relation: name, ...options }: MethodOptions & { relation?: string },
): MethodDecorator {
  const relation = name === undefined ? undefined : model.relation(name);
  return declare(options, {
    model,
    serves: relation
      ? { kind: 'relationConnection', relation }
      : { kind: 'action', action: 'findMany', variant: 'connection' },
    parent: relation ? 'model' : 'Query',
    cost: connectionCost(model, options.extraCost),
    paged: true,
  });
}

export function Events({ model }: ModelRuntime, options: MethodOptions): MethodDecorator {
  return declare(options, {
    model,
    serves: { kind: 'action', action: 'findMany', variant: 'subscription' },
    parent: 'Subscription',
    cost: childrenCost,
    paged: false,
  });
}

export function Reference({ model }: ModelRuntime, options: MethodOptions): MethodDecorator {
  return declare(options, {
    model,
    serves: { kind: 'reference' },
    parent: 'model',
    cost: childrenCost,
    paged: false,
  });
}

export function SimpleOperation(
  { model }: ModelRuntime,
  operation: SimpleAction,
  options: MethodOptions,
): MethodDecorator {
  const action = actionOf(operation);
  const paged = returnsPage(action);
  return declare(options, {
    model,
    serves: {
      kind: 'action',
      action,
      isSimple: true,
      variant: action === operation ? undefined : operation,
    },
    parent: isWrite(action) ? 'Mutation' : 'Query',
    cost: paged ? simpleListCost(model) : childrenCost,
    paged,
  });
}

export function SimpleId({ model }: ModelRuntime, options: MethodOptions): MethodDecorator {
  return declare(options, {
    model,
    serves: { kind: 'simpleId' },
    parent: 'model',
    cost: childrenCost,
    paged: false,
  });
}

function declare(
  { returns, args, name, nullable, description, deprecationReason }: MethodOptions,
  meaning: Pick<Declaration, 'model' | 'serves' | 'parent' | 'cost' | 'paged'>,
): MethodDecorator {
  const field = { name, nullable, description, deprecationReason, complexity: meaning.cost };
  const byParent = { Query, Mutation, Subscription, model: ResolveField };
  const decorator = (
    meaning.serves.kind === 'reference' ? ResolveReference : byParent[meaning.parent]
  ) as typeof Query;
  const contextIndex = meaning.parent === 'model' ? 1 : 0;

  return (generated, key) => {
    const method = key as string;
    const declaration: Declaration = {
      ...meaning,
      origin: generated.constructor as Type,
      method,
      argsIndex: contextIndex + 1,
      declareField(prototype) {
        decorator(returns, field)(
          prototype,
          method,
          Object.getOwnPropertyDescriptor(prototype, method)!,
        );
      },
      declareArguments(prototype) {
        if (args) UnmappedArgs(args)(prototype, method, contextIndex + 1);
      },
    };
    // Nest needs these even with explicit types, and not every compiler emits them. A global
    // ValidationPipe passes an Object by.
    Reflect.defineMetadata(
      'design:paramtypes',
      [Object, Object, Object, Object],
      generated,
      method,
    );
    if (meaning.parent === 'model') Parent()(generated, method, 0);
    Context()(generated, method, contextIndex);
    Info()(generated, method, contextIndex + 2);
    declaration.declareArguments(generated);
    declaration.declareField(generated);
    describeOperation(declaration, generated);
    addDeclaration(declaration);
  };
}
