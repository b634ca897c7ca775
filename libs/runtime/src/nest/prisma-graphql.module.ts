import {
  Inject,
  Module,
  type DynamicModule,
  type FactoryProvider,
  type Type,
} from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { PrismaApi } from '../service/prisma-api.js';
import { Service } from '../service/service.js';
import { App } from './app.js';
import { checkInjections } from './check-injections.js';
import { DrainModule } from './drain.module.js';
import { answerErrorsOverHttp } from './http-errors.js';
import { skipLifecycleHooks } from './internals.js';
import { checkAsyncOptions, checkRootOptions } from './options/check-options.js';
import type { UnknownContext } from './options/context-types.js';
import type {
  ClientLike,
  PrismaGraphQLAsyncOptions,
  PrismaGraphQLOptions,
  PrismaGraphQLRootOptions,
} from './options/module-options.js';
import type { WithKnownNames } from './options/unknown-names.js';
import { HOME_OF, Registration } from './registration.js';
import { NestServiceHost } from './service-host.js';
import { PRISMA_CLIENT } from './shared-client.js';

/** Global, unlike the module that holds the resolvers, which GraphQLModule's `include` must see. */
@Module({})
/** Global, unlike the module that holds the resolvers, which GraphQLModule's `include` must see. */
@Module({})
class PrismaClientModule {
  private readonly app: App;

  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) config: ApplicationConfig,
    @Inject(Registration) private readonly registration: Registration,
  ) {
    this.app = App.of(modules, config);
    this.app.protectResolvers();
    answerErrorsOverHttp(modules);
    // The client belongs to the app. Were it our provider too, Nest would call its hooks twice.
    skipLifecycleHooks(modules, PrismaClientModule, PRISMA_CLIENT);
  }

  async onModuleInit(): Promise<void> {
    checkInjections(this.app, this.modules, this.registration);
    await this.app.start();
  }

  onApplicationShutdown(): void {
    this.app.stop();
  }
}

/**
 * Registers generated resolvers, holds the rules, and provides `PrismaApi` and the Prisma client.
 *
 * @example
 * ```ts
 * PrismaGraphQLModule.forRoot({ prisma, resolvers, policies: { Post: { read: true } } });
 * ```
 */
@Module({})
export class PrismaGraphQLModule {
  static forRoot<
    Client extends ClientLike,
    Context extends object = UnknownContext,
    Given = unknown,
  >(
    options: PrismaGraphQLRootOptions<Client, Context> &
      Given &
      NoInfer<WithKnownNames<Given, PrismaGraphQLRootOptions<Client, Context>>>,
  ): DynamicModule {
    checkRootOptions(options);
    const { imports, ...rest }: PrismaGraphQLRootOptions<Client, Context> = options;
    return this.forRootAsync<Client, Context>({
      imports,
      resolvers: options.resolvers,
      useFactory: () => rest,
    });
  }

  static forRootAsync<
    Client extends ClientLike,
    Context extends object = UnknownContext,
    Given = unknown,
  >(
    options: PrismaGraphQLAsyncOptions<Client, Context, Given> &
      NoInfer<WithKnownNames<Given, PrismaGraphQLOptions<Client, Context>>>,
  ): DynamicModule {
    checkAsyncOptions(options);
    const { imports = [], inject, resolvers = [] } = options;
    // An app with two Prisma schemas imports this module twice, and each import needs its own.
    const token = Symbol('PrismaGraphQLModule registration');
    const registration: FactoryProvider = {
      provide: token,
      inject,
      useFactory: async (...dependencies: never[]) =>
        new Registration(
          (await options.useFactory(...dependencies)) as unknown as PrismaGraphQLOptions,
          resolvers,
        ),
    };
    const alias = { provide: Registration, useExisting: token };
    const client: FactoryProvider = {
      provide: PRISMA_CLIENT,
      inject: [token],
      useFactory: ({ options: { prisma }, isPerRequest }: Registration) =>
        isPerRequest ? null : prisma,
    };
    const api: FactoryProvider = {
      provide: PrismaApi,
      inject: [token, ModulesContainer, ApplicationConfig],
      useFactory: (own: Registration, modules: ModulesContainer, config: ApplicationConfig) =>
        new Service(new NestServiceHost(App.of(modules, config), own)),
    };
    return {
      module: PrismaGraphQLModule,
      imports: [
        ...imports,
        DrainModule,
        {
          module: PrismaClientModule,
          global: true,
          imports,
          providers: [registration, alias, client, api],
          exports: [token, PRISMA_CLIENT, PrismaApi],
        },
      ],
      providers: [{ provide: HOME_OF, useExisting: token }, ...resolvers],
      exports: resolvers as Type[],
    };
  }
}
