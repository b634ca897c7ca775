import { Inject, Injectable, type OnModuleInit, type Provider } from '@nestjs/common';
import { MODULE_METADATA } from '@nestjs/common/constants.js';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import {
  AbstractGraphQLDriver,
  BaseExplorerService,
  GraphQLModule,
  type GqlModuleOptions,
} from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import { protectArgumentFields } from '../decorators/keep-whole.js';
import { watchDateTimes } from '../graphql/date-time.js';
import type { Scalars } from '../graphql/scalars.js';
import { Access } from './access.js';
import { buildSchema } from './build-schema.js';
import { guardFields } from './field-guards.js';
import { chooseHandlers, findHandlers, type NestModule } from './handlers.js';
import { NestEndpoint } from './nest-endpoint.js';
import { PrismaGraphQLModule } from './prisma-graphql.module.js';
import { Registration } from './registration.js';

type GenerateSchema = () => Promise<GraphQLSchema | null> | null;

/**
 * Takes part in a GraphQLModule's start. It is a provider of that module, so Nest initializes it
 * after every resolver exists and just before the schema is built, with or without our module.
 */
@Injectable()
class Installer implements OnModuleInit {
  constructor(
    @Inject(AbstractGraphQLDriver) private readonly driver: AbstractGraphQLDriver,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
  ) {}

  onModuleInit(): void {
    const generate = this.driver.generateSchema.bind(this.driver);
    this.driver.generateSchema = (options) =>
      this.generateSchema(options, () => generate(options)) as Promise<GraphQLSchema>;
  }

  private async generateSchema(
    options: GqlModuleOptions,
    generate: GenerateSchema,
  ): Promise<GraphQLSchema | null> {
    const modules = new BaseExplorerService().getModules(this.modules, options.include ?? [], true);
    const registrations = this.registrations(modules);
    const all = findHandlers(modules);
    const chosen = chooseHandlers(all);
    await protectArgumentFields();

    const replaced = Object.assign(
      {},
      ...registrations.map((item) => item.options.scalars),
    ) as Partial<Scalars>;
    const schema = await buildSchema(all, chosen, replaced, async () => generate());
    if (!schema || (chosen.length === 0 && registrations.length === 0)) return schema;

    const nestGuardsFields = options.fieldResolverEnhancers?.includes('guards') ?? false;
    const endpoint = new NestEndpoint(
      chosen,
      registrations,
      new Access(chosen, this.config, nestGuardsFields),
    );
    if (!nestGuardsFields) guardFields(schema, all, chosen, this.config, endpoint);
    endpoint.bind(schema);
    return schema;
  }

  /** Those among the endpoint's modules, or, where its `include` holds none, all of the app's. */
  private registrations(included: NestModule[]): Registration[] {
    const ours = (module: NestModule): boolean => module.metatype === PrismaGraphQLModule;
    const modules = (included.some(ours) ? included : [...this.modules.values()]).filter(ours);
    return modules.map((module) => {
      const registration = module.getProviderByKey<Registration>(Registration).instance;
      registration.addLateResolvers(module);
      return registration;
    });
  }
}

(Reflect.getMetadata(MODULE_METADATA.PROVIDERS, GraphQLModule) as Provider[]).push(Installer);
watchDateTimes();
