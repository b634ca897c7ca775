import {
  Inject,
  Module,
  type DynamicModule,
  type FactoryProvider,
  type Type,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { PrismaApi } from '../service/prisma-api.js';
import { PrismaUploads } from '../service/prisma-uploads.js';
import { Service } from '../service/service.js';
import { App } from './app.js';
import { checkInjections } from './check-injections.js';
import { DrainModule } from './drain.module.js';
import { APP } from './generated-routes.js';
import { answerErrorsOverHttp } from './http-errors.js';
import { skipLifecycleHooks } from './internals/container.js';
import type { PrismaGraphQLAsyncOptions } from './options/async-options.js';
import { checkAsyncOptions, checkRootOptions } from './options/check-options.js';
import type { UnknownContext } from './options/context-types.js';
import type {
  ClientLike,
  PrismaGraphQLOptions,
  PrismaGraphQLRootOptions,
} from './options/module-options.js';
import type { WithKnownNames } from './options/unknown-names.js';
import { HOME_OF, Registration } from './registration.js';
import { NestServiceHost, uploadsOf } from './service-host.js';
import { PRISMA_CLIENT } from './shared-client.js';

/** Global, unlike the module that holds the resolvers, which GraphQLModule's `include` must see. */
@Module({})
/** Global, unlike the module that holds the resolvers, which GraphQLModule's `include` must see. */
@Module({})
class PrismaClientModule {
  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(APP) private readonly app: App,
    @Inject(Registration) private readonly registration: Registration,
    @Inject(HttpAdapterHost) private readonly http: HttpAdapterHost,
  ) {
    this.app.protectResolvers();
    answerErrorsOverHttp(modules);
    // The client belongs to the app. Were it our provider too, Nest would call its hooks twice.
    skipLifecycleHooks(modules, PrismaClientModule, PRISMA_CLIENT);
  }

  async onModuleInit(): Promise<void> {
    checkInjections(this.app, this.modules, this.registration);
    await this.app.start();
    // Now, since Nest is about to add its handler for all other paths.
    (await this.registration.prepared)?.storage?.serve(this.http.httpAdapter, this.app.config);
  }

  onApplicationShutdown(): void {
    this.app.stop();
  }
}

/**
 * Registers the generated resolvers and controllers, holds them to your rules and limits, and
 * provides `PrismaApi` and the Prisma client. Import it once, beside `GraphQLModule`.
 *
 * @example
 * ```ts
 * const imports = [
 *   GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true }),
 *   PrismaGraphQLModule.forRoot({ prisma, resolvers }),
 * ];
 * ```
 */
@Module({})
export class PrismaGraphQLModule {
  /**
   * Sets the module up with a client that you have at hand. Anyone may do anything until `guards`
   * or `policies` say otherwise. To type the context of every rule, give both type arguments.
   *
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot<PrismaClient, AppContext>({
   *   prisma,
   *   resolvers,
   *   guards: { write: LoggedInGuard },
   *   policies: { Post: { read: ({ user }) => user && { authorId: user.id } } },
   * });
   * ```
   */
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
    const { imports, controllers, ...rest }: PrismaGraphQLRootOptions<Client, Context> = options;
    return this.forRootAsync<Client, Context>({
      imports,
      resolvers: options.resolvers,
      controllers,
      useFactory: () => rest,
    });
  }

  /**
   * Sets the module up with a client, or other options, that Nest provides.
   *
   * @example
   * ```ts
   * PrismaGraphQLModule.forRootAsync({
   *   imports: [DatabaseModule],
   *   inject: [PrismaService],
   *   useFactory: (prisma: PrismaService) => ({ prisma, policies }),
   *   resolvers,
   * });
   * ```
   */
  static forRootAsync<
    Client extends ClientLike,
    Context extends object = UnknownContext,
    Given = unknown,
  >(
    options: PrismaGraphQLAsyncOptions<Client, Context, Given> &
      NoInfer<WithKnownNames<Given, PrismaGraphQLOptions<Client, Context>>>,
  ): DynamicModule {
    checkAsyncOptions(options);
    const { imports = [], inject, resolvers = [], controllers = [] } = options;
    // An app with two Prisma schemas imports this module twice, and each import needs its own.
    const token = Symbol('PrismaGraphQLModule registration');
    const registration: FactoryProvider = {
      provide: token,
      inject,
      useFactory: async (...dependencies: never[]) =>
        new Registration(
          (await options.useFactory(...dependencies)) as unknown as PrismaGraphQLOptions,
          [...resolvers, ...controllers],
        ),
    };
    const alias = { provide: Registration, useExisting: token };
    const client: FactoryProvider = {
      provide: PRISMA_CLIENT,
      inject: [token],
      useFactory: ({ options: { prisma }, isPerRequest }: Registration) =>
        isPerRequest ? null : prisma,
    };
    const app: FactoryProvider = {
      provide: APP,
      inject: [token, ModulesContainer, ApplicationConfig],
      useFactory: (own: Registration, modules: ModulesContainer, config: ApplicationConfig) =>
        App.of(modules, config).register(own),
    };
    const api: FactoryProvider = {
      provide: PrismaApi,
      inject: [token, ModulesContainer, ApplicationConfig],
      useFactory: (own: Registration, modules: ModulesContainer, config: ApplicationConfig) =>
        new Service(new NestServiceHost(App.of(modules, config), own)),
    };
    const uploads: FactoryProvider = {
      provide: PrismaUploads,
      inject: [token, ModulesContainer, ApplicationConfig],
      useFactory: (own: Registration, modules: ModulesContainer, config: ApplicationConfig) =>
        uploadsOf(App.of(modules, config), own),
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
          providers: [registration, alias, client, app, api, uploads],
          exports: [token, APP, PRISMA_CLIENT, PrismaApi, PrismaUploads],
        },
      ],
      providers: [{ provide: HOME_OF, useExisting: token }, ...resolvers],
      controllers: [...controllers],
      exports: resolvers as Type[],
    };
  }
}
