// Runs guards at times when Nest does not: on a field resolver, or for a nested write.
import type { CanActivate, ExecutionContext, Type } from '@nestjs/common';
import {
  ContextIdFactory,
  type ApplicationConfig,
  type ContextId,
  type ModuleRef,
} from '@nestjs/core';
import { isObservable, lastValueFrom } from 'rxjs';
import { SetupError } from '../../query/setup-error.js';
import type { Caller } from '../../request/caller.js';
import { declarationsOf } from '../decorators/declaration.js';
import { MODULE_GUARDS } from '../decorators/module-guards.js';
import {
  methodOf,
  ownMetadataKeys,
  subclassChain,
  type Method,
  type ProviderMethod,
} from '../handlers.js';
import {
  executionContext,
  GUARDS_METADATA,
  injectableOf,
  moduleRefOf,
  showToBothKinds,
  type HttpArguments,
  type NestModule,
  type Wrapper,
} from '../internals/container.js';

export type GuardSource = (caller: Caller) => CanActivate | Promise<CanActivate>;

/** What an execution context holds, in the order of a GraphQL resolver's parameters. */
export interface GuardArguments {
  root: unknown;
  args: object;
  info: unknown;
  type: 'graphql' | 'http';
  /** Under a route, what a guard that is written for HTTP is shown. */
  http?: HttpArguments;
}

/** Some guards, and the class and method that they are told they stand before. */
export class GuardRunner {
  constructor(
    private readonly type: Type,
    private readonly method: Method,
    readonly sources: GuardSource[],
  ) {}

  get isEmpty(): boolean {
    return this.sources.length === 0;
  }

  allows(caller: Caller, { root, args, info, type, http }: GuardArguments): Promise<boolean> {
    const execution = executionContext(
      [root, args, caller.context, info],
      this.type,
      this.method,
      type,
    );
    if (http) showToBothKinds(execution, http, args, caller.context, root);
    return allAllow(this.sources, execution, caller);
  }
}

export async function allAllow(
  sources: GuardSource[],
  execution: ExecutionContext,
  caller: Caller,
): Promise<boolean> {
  for (const source of sources) {
    const verdict = await (await source(caller)).canActivate(execution);
    if (!(isObservable(verdict) ? await lastValueFrom(verdict) : verdict)) return false;
  }
  return true;
}

export function globalGuards(config: ApplicationConfig): GuardSource[] {
  return [
    ...config.getGlobalGuards().map((guard) => () => guard),
    ...config.getGlobalRequestGuards().map((wrapper) => sourceOf(wrapper, wrapper.host!)),
  ];
}

export function declaredGuards(target: object): (CanActivate | Type<CanActivate>)[] {
  return (Reflect.getMetadata(GUARDS_METADATA, target) as CanActivate[] | undefined) ?? [];
}

/** Those that @UseGuards has put on the method or its class. */
export function ownGuards(
  handler: ProviderMethod,
  isOurs = (guard: unknown) => guard === MODULE_GUARDS,
): GuardSource[] {
  const { module, type } = handler;
  return [type, methodOf(handler)]
    .flatMap(declaredGuards)
    .filter((guard) => !isOurs(guard))
    .map((guard) => {
      if (typeof guard !== 'function') return () => guard;
      const wrapper = injectableOf(module, guard);
      if (wrapper) return sourceOf(wrapper, module);
      throw new SetupError(
        `${guard.name} on ${type.name} could not run, since Nest has not created it. List ${type.name} ` +
          'among the providers as a class, and not through useValue or useFactory.',
      );
    });
}

export function contextIdOf(caller: Caller, moduleRef: ModuleRef): ContextId {
  return caller.once(ContextIdFactory, () => {
    const id = ContextIdFactory.getByRequest(caller.context, ['req']);
    moduleRef.registerRequestByContextId(caller.context, id);
    return id;
  });
}

export function sourceOf(wrapper: Wrapper, module: NestModule): GuardSource {
  if (wrapper.isDependencyTreeStatic() && !wrapper.isTransient) return () => wrapper.instance;
  const moduleRef = moduleRefOf(module);
  return (caller) => moduleRef.resolve<CanActivate>(wrapper.token, contextIdOf(caller, moduleRef));
}

/**
 * Global guards are not meant for every row: a rate limiter would count each. But one may be
 * waiting for metadata such as `@Roles()`, so they run where the subclass has set any.
 */
export function awaitsGlobalGuards(handler: ProviderMethod): boolean {
  const { origin } = declarationsOf(handler.type)[0]!;
  const keys = [...subclassChain(handler.type, origin), methodOf(handler)].flatMap(ownMetadataKeys);
  return keys.some((key) => key !== GUARDS_METADATA && !/^__\w+__$/.test(String(key)));
}

/** Those of a field resolver on a subclass. */
export function fieldGuards(
  handler: ProviderMethod,
  config: ApplicationConfig,
  alwaysGlobal = false,
): GuardRunner {
  const globals = alwaysGlobal || awaitsGlobalGuards(handler) ? globalGuards(config) : [];
  return new GuardRunner(handler.type, methodOf(handler), [...globals, ...ownGuards(handler)]);
}
