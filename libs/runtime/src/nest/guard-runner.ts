// Runs guards at times when Nest does not: on a field resolver, or for a nested write.
import type { CanActivate, ExecutionContext, Type } from '@nestjs/common';
import { GUARDS_METADATA } from '@nestjs/common/constants.js';
import { ContextIdFactory, ModuleRef, type ApplicationConfig, type ContextId } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { isObservable, lastValueFrom } from 'rxjs';
import { MODULE_GUARDS } from '../decorators/module-guards.js';
import { SetupError } from '../errors/setup-error.js';
import type { RequestScope } from '../execution/request-scope.js';
import { methodOf, type Method, type NestModule, type ProviderMethod } from './handlers.js';

export type GuardSource = (scope: RequestScope) => CanActivate | Promise<CanActivate>;
export type Wrapper = ReturnType<ApplicationConfig['getGlobalRequestGuards']>[number];

/** Some guards, and the class and method that they are told they stand before. */
export class GuardRunner {
  constructor(
    private readonly type: Type,
    private readonly method: Method,
    private readonly sources: GuardSource[],
  ) {}

  get isEmpty(): boolean {
    return this.sources.length === 0;
  }

  allows(scope: RequestScope, root: unknown, args: object, info: unknown): Promise<boolean> {
    const execution = new ExecutionContextHost(
      [root, args, scope.context, info],
      this.type,
      this.method,
    );
    execution.setType('graphql');
    return allAllow(this.sources, execution, scope);
  }
}

export async function allAllow(
  sources: GuardSource[],
  execution: ExecutionContext,
  scope: RequestScope,
): Promise<boolean> {
  for (const source of sources) {
    const verdict = await (await source(scope)).canActivate(execution);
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
export function ownGuards(handler: ProviderMethod): GuardSource[] {
  const { module, type } = handler;
  return [type, methodOf(handler)]
    .flatMap(declaredGuards)
    .filter((guard) => guard !== MODULE_GUARDS)
    .map((guard) => {
      if (typeof guard !== 'function') return () => guard;
      const wrapper = module.injectables.get(guard) as Wrapper | undefined;
      if (wrapper) return sourceOf(wrapper, module);
      throw new SetupError(
        `${guard.name} on ${type.name} could not run, since Nest has not created it. List ${type.name} ` +
          'among the providers as a class, and not through useValue or useFactory.',
      );
    });
}

export function moduleRefOf(module: NestModule): ModuleRef {
  return module.getProviderByKey<ModuleRef>(ModuleRef).instance;
}

export function contextIdOf(scope: RequestScope, moduleRef: ModuleRef): ContextId {
  return scope.once(ContextIdFactory, () => {
    const id = ContextIdFactory.getByRequest(scope.context, ['req']);
    moduleRef.registerRequestByContextId(scope.context, id);
    return id;
  });
}

export function sourceOf(wrapper: Wrapper, module: NestModule): GuardSource {
  if (wrapper.isDependencyTreeStatic() && !wrapper.isTransient) return () => wrapper.instance;
  const moduleRef = moduleRefOf(module);
  return (scope) => moduleRef.resolve<CanActivate>(wrapper.token, contextIdOf(scope, moduleRef));
}
