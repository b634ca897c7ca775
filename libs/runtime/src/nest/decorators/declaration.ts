import type { Type } from '@nestjs/common';
import type { Action } from '../../../../schema/src/actions.js';
import type { Model, Relation } from '../../../../schema/src/model.js';
import type { Cost } from '../../graphql/limits/cost.js';
import { PrismaOperation } from './prisma-operation.js';

const DECLARATIONS = Symbol('prisma-nestjs declarations');

/** What a generated method is to GraphQL. It is kept so that an override can be made the same. */
export interface Declaration {
  model: Model;
  serves:
    | // A variant shows the rows of its action by another name.
      { kind: 'action'; action: Action; variant?: string; isSimple?: boolean }
    | { kind: 'relation'; relation: Relation }
    | { kind: 'relationConnection' | 'relationAggregate'; relation: Relation }
    | { kind: 'reference' }
    | { kind: 'simpleId' }
    | { kind: 'counts' };
  parent: 'Query' | 'Mutation' | 'Subscription' | 'model';
  /** The generated class. */
  origin: Type;
  method: string;
  cost: Cost;
  /** Whether its `take` is the size of a page. */
  paged: boolean;
  /** The position of its `args` parameter. */
  argsIndex: number;
  declareField(prototype: object): void;
  declareArguments(prototype: object): void;
}

export function addDeclaration(declaration: Declaration): void {
  const { origin } = declaration;
  const declarations = declarationsOf(origin);
  if (declarations.length === 0) Reflect.defineMetadata(DECLARATIONS, declarations, origin);
  declarations.push(declaration);
}

/** Those of a generated class, or of the one that a class extends. */
export function declarationsOf(resolver: unknown): Declaration[] {
  if (typeof resolver !== 'function') return [];
  return (Reflect.getMetadata(DECLARATIONS, resolver) as Declaration[] | undefined) ?? [];
}

const modelClasses = new WeakMap<object, () => Type>();

export function setHost(origin: object, host: () => Type): void {
  modelClasses.set(origin, host);
}

/** The model class that a generated resolver is for. */
export function hostOf(origin: Type): Type {
  return modelClasses.get(origin)!();
}

const OF_METHOD = 'graphql:prisma_declaration';

/** Tells our own guard, and through the Reflector the app's, what a method does. */
export function describeOperation(declaration: Declaration, prototype: object): void {
  const { model, serves } = declaration;
  const method = (prototype as Record<string, object>)[declaration.method]!;
  const detail =
    serves.kind === 'action'
      ? { action: serves.action }
      : 'relation' in serves
        ? { relation: serves.relation.name }
        : serves.kind === 'reference' && { action: 'findOne' };
  Reflect.defineMetadata(PrismaOperation.KEY, { model: model.name, ...detail }, method);
  Reflect.defineMetadata(OF_METHOD, declaration, method);
}

export function declarationOf(method: object): Declaration | undefined {
  return Reflect.getMetadata(OF_METHOD, method) as Declaration | undefined;
}

/** Marks a resolver of the runtime's own, which has no dependencies and no guards. */
export const IS_BUILT_IN = Symbol('prisma-nestjs built-in resolver');
