import {
  Inject,
  Module,
  type DynamicModule,
  type FactoryProvider,
  type Type,
} from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { checkAsyncOptions, checkRootOptions } from './check-options.js';
import { DrainModule } from './drain.module.js';
import type {
  ClientLike,
  PrismaGraphQLAsyncOptions,
  PrismaGraphQLOptions,
  PrismaGraphQLRootOptions,
  UnknownContext,
} from './module-options.js';
import { Registration } from './registration.js';
import { checkClientInjection, PRISMA_CLIENT } from './shared-client.js';

/** Global, unlike the module that holds the resolvers, which GraphQLModule's `include` must see. */
@Module({})
class PrismaClientModule {
  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(Registration) private readonly registration: Registration,
  ) {
    // The client belongs to the app. Were it our provider too, Nest would call its hooks twice.
    for (const module of modules.values()) {
      const client = module.metatype === PrismaClientModule && module.providers.get(PRISMA_CLIENT);
      if (client) Object.assign(client, { isAlias: true });
    }
  }

  onModuleInit(): void {
    checkClientInjection(this.modules, this.registration);
  }
}

/** Registers generated resolvers, shares the Prisma client, and limits every operation. */
@Module({})
export class PrismaGraphQLModule {
  static forRoot<Client extends ClientLike, Context extends object = UnknownContext>(
    options: PrismaGraphQLRootOptions<Client, Context>,
  ): DynamicModule {
    checkRootOptions(options);
    const { imports, ...rest } = options;
    return this.forRootAsync<Client, Context>({
      imports,
      resolvers: options.resolvers,
      useFactory: () => rest,
    });
  }

  static forRootAsync<Client extends ClientLike, Context extends object = UnknownContext>(
    options: PrismaGraphQLAsyncOptions<Client, Context>,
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
    return {
      module: PrismaGraphQLModule,
      imports: [
        ...imports,
        DrainModule,
        {
          module: PrismaClientModule,
          global: true,
          imports,
          providers: [registration, alias, client],
          exports: [token, PRISMA_CLIENT],
        },
      ],
      providers: [alias, ...resolvers],
      exports: resolvers as Type[],
    };
  }
}
