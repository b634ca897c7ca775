// Runs a handler's guards at times when Nest does not: on a field resolver, or for a nested write.
import type { CanActivate, Type } from '@nestjs/common';
import { GUARDS_METADATA } from '@nestjs/common/constants.js';
import { ContextIdFactory, ModuleRef, type ApplicationConfig } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { isObservable, lastValueFrom } from 'rxjs';
import { SetupError } from '../errors/setup-error.js';
import type { RequestScope } from '../execution/request-scope.js';
import { methodOf, type NestModule, type ProviderMethod } from './handlers.js';

type Guard = CanActivate | Type<CanActivate>;
type GuardSource = (scope: RequestScope) => CanActivate | Promise<CanActivate>;
type Wrapper = ReturnType<ApplicationConfig['getGlobalRequestGuards']>[number];

export class GuardRunner {
  private readonly sources: GuardSource[];

  constructor(
    private readonly handler: ProviderMethod,
    /** Given when the app's global guards are to run as well. */
    globals?: ApplicationConfig,
  ) {
    const own = [handler.type, methodOf(handler)].flatMap(
      (target) => (Reflect.getMetadata(GUARDS_METADATA, target) as Guard[] | undefined) ?? [],
    );
    this.sources = [
      ...(globals?.getGlobalGuards() ?? []).map((guard) => () => guard),
      ...(globals?.getGlobalRequestGuards() ?? []).map((wrapper) =>
        sourceOf(wrapper, wrapper.host ?? handler.module),
      ),
      ...own.map((guard) => (typeof guard === 'function' ? this.injected(guard) : () => guard)),
    ];
  }

  get isEmpty(): boolean {
    return this.sources.length === 0;
  }

  async allows(scope: RequestScope, root: unknown, args: object, info: unknown): Promise<boolean> {
    const context = new ExecutionContextHost(
      [root, args, scope.context, info],
      this.handler.type,
      methodOf(this.handler),
    );
    context.setType('graphql');
    for (const source of this.sources) {
      const verdict = await (await source(scope)).canActivate(context);
      if (!(isObservable(verdict) ? await lastValueFrom(verdict) : verdict)) return false;
    }
    return true;
  }

  private injected(guard: Type<CanActivate>): GuardSource {
    const { module, type } = this.handler;
    const wrapper = module.injectables.get(guard) as Wrapper | undefined;
    if (wrapper) return sourceOf(wrapper, module);
    throw new SetupError(
      `${guard.name} on ${type.name} could not run, since Nest has not created it. List ${type.name} ` +
        'among the providers as a class, and not through useValue or useFactory.',
    );
  }
}

function sourceOf(wrapper: Wrapper, module: NestModule): GuardSource {
  if (wrapper.isDependencyTreeStatic() && !wrapper.isTransient) return () => wrapper.instance;
  const moduleRef = module.getProviderByKey<ModuleRef>(ModuleRef).instance;
  return (scope) => {
    const id = scope.once(ContextIdFactory, () => {
      const created = ContextIdFactory.getByRequest(scope.context, ['req']);
      moduleRef.registerRequestByContextId(scope.context, created);
      return created;
    });
    return moduleRef.resolve<CanActivate>(wrapper.token, id);
  };
}
