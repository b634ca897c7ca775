// Finds the providers that are, or extend, generated resolvers, and decides which serves each field.
import type { Type } from '@nestjs/common';
import { RESOLVER_NAME_METADATA } from '@nestjs/graphql';
import { SetupError } from '../query/setup-error.js';
import { declarationsOf, type Declaration } from './decorators/declaration.js';
import { instancesOf, type NestModule } from './internals/container.js';

export type Method = (...args: unknown[]) => unknown;

/** A method of a provider. */
export interface ProviderMethod {
  module: NestModule;
  instance: object;
  type: Type;
  method: string;
}

/** A generated method, or its override, as one provider has it. */
export interface Handler extends ProviderMethod {
  declaration: Declaration;
  /** The class in whose body the method stands. */
  declaredOn: Type;
  field: string;
}

/** Metadata that every resolver has, and that says nothing about how a field is served. */
const ROUTINE_METADATA =
  /^(design:|self:|optional:|graphql:|scope:|__injectable__|__entryProvider__|__routeArguments__)/;

export function methodOf({ type, method }: Pick<ProviderMethod, 'type' | 'method'>): Method {
  return (type.prototype as Record<string, Method>)[method]!;
}

/** A class and its parents, up to but not including the generated one. */
export function subclassChain(type: Type, origin: Type): Type[] {
  return type === origin
    ? []
    : [type, ...subclassChain(Object.getPrototypeOf(type) as Type, origin)];
}

export function ownMetadataKeys(target: object): unknown[] {
  return Reflect.getOwnMetadataKeys(target).filter(
    (key) => typeof key !== 'string' || !ROUTINE_METADATA.test(key),
  );
}

export function findHandlers(modules: NestModule[]): Handler[] {
  const seen = new Set<unknown>();
  return modules.flatMap((module) =>
    instancesOf(module).flatMap((instance) => {
      if (seen.has(instance)) return [];
      seen.add(instance);
      const type = instance.constructor as Type;
      return declarationsOf(type).map((declaration): Handler => {
        const { method, origin } = declaration;
        const declaredOn = subclassChain(type, origin).find(({ prototype }) =>
          Object.hasOwn(prototype as object, method),
        );
        const name = Reflect.getMetadata(RESOLVER_NAME_METADATA, methodOf({ type, method })) as
          string | undefined;
        return {
          module,
          instance,
          type,
          method,
          declaration,
          declaredOn: declaredOn ?? origin,
          field: name ?? method.replace(/\$$/, ''),
        };
      });
    }),
  );
}

export function parentName({ declaration }: Handler): string {
  return declaration.parent === 'model' ? declaration.model.graphqlName : declaration.parent;
}

/** One handler for each field. The order in which providers are listed plays no part. */
export function chooseHandlers(handlers: Handler[]): Handler[] {
  refuseTwoGrammars(handlers);
  return [...rivalsOf(handlers)].map(([field, candidates]) => choose(field, candidates));
}

/** Every handler that some endpoint might choose. */
export function candidateHandlers(handlers: Handler[]): Handler[] {
  return [...rivalsOf(handlers).values()].flatMap(withoutParents);
}

function rivalsOf(handlers: Handler[]): Map<string, Handler[]> {
  const rivals = new Map<string, Handler[]>();
  for (const handler of handlers) {
    const field = `${parentName(handler)}.${handler.field}`;
    if (!rivals.get(field)?.push(handler)) rivals.set(field, [handler]);
  }
  return rivals;
}

function withoutParents(rivals: Handler[]): Handler[] {
  return rivals.filter(({ type }) => !rivals.some((other) => other.type.prototype instanceof type));
}

export function isOverridden({ declaredOn, declaration }: Handler): boolean {
  return declaredOn !== declaration.origin;
}

function refuseTwoGrammars(handlers: Handler[]): void {
  const speaking = (simple: boolean): Handler | undefined =>
    handlers.find(
      ({ declaration: { serves } }) =>
        serves.kind === 'action' && !serves.variant && (serves.isSimple ?? false) === simple,
    );
  const simple = speaking(true);
  const usual = simple && speaking(false);
  if (!usual) return;
  throw new SetupError(
    `${simple.type.name} is of the simple grammar and ${usual.type.name} of the default one. Their ` +
      'mutations have the same names, so an endpoint serves one grammar: register simpleResolvers ' +
      'in place of resolvers, not both.',
  );
}

function choose(field: string, candidates: Handler[]): Handler {
  if (new Set(candidates.map(({ declaration }) => declaration.model)).size > 1) {
    throw new SetupError(
      `${field} comes from two Prisma schemas. Rename one of the models with @@NestJS.type, or ` +
        'give each schema a GraphQL endpoint of its own.',
    );
  }
  const leaves = withoutParents(candidates);
  const [chosen, ...others] = leaves.filter(isCustomized);
  const rival = others.find(({ type }) => type !== chosen!.type);
  if (chosen && rival) {
    throw new SetupError(
      `${chosen.type.name} and ${rival.type.name} both change how ${field} is served, so the guards ` +
        `of one would not run. Let one class serve it: override ${chosen.method}() there, or have ` +
        'one extend the other.',
    );
  }
  return chosen ?? leaves[0]!;
}

function isCustomized({ type, declaredOn, declaration: { origin } }: Handler): boolean {
  return (
    declaredOn !== origin ||
    subclassChain(type, origin).some((item) => ownMetadataKeys(item).length > 0)
  );
}
