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
import type { PlainObject } from '../../../schema/src/objects.js';
import { protectArgumentFields } from '../decorators/keep-whole.js';
import { watchDateTimes } from '../graphql/date-time.js';
import type { Scalars } from '../graphql/scalars.js';
import { buildSchema } from './build-schema.js';
import { DrainModule } from './drain.module.js';
import { driverOptions } from './driver-options.js';
import { guardFields } from './field-guards.js';
import { chooseHandlers, findHandlers, type NestModule } from './handlers.js';
import { NestEndpoint } from './nest-endpoint.js';
import { PrismaGraphQLModule } from './prisma-graphql.module.js';
import { Registration, type Prepared } from './registration.js';
import { servedApis } from './served-apis.js';

type GenerateSchema = (options: GqlModuleOptions) => Promise<GraphQLSchema | null> | null;

/**
 * Takes part in a GraphQLModule's start. It is a provider of that module, so Nest initializes it
 * after every resolver exists and just before the schema is built, with or without our module.
 */
@Injectable()
class Installer implements OnModuleInit {
  private endpoint: NestEndpoint | undefined;

  constructor(
    @Inject(AbstractGraphQLDriver) private readonly driver: AbstractGraphQLDriver,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
  ) {}

  onModuleInit(): void {
    const { driver } = this;
    const [generate, start] = [driver.generateSchema.bind(driver), driver.start.bind(driver)];
    driver.generateSchema = (options: GqlModuleOptions) =>
      this.generateSchema(options, generate) as Promise<GraphQLSchema>;
    driver.start = async (options: PlainObject) => {
      const drain = [...this.modules.values()].find(({ metatype }) => metatype === DrainModule)
        ?.instance as DrainModule | undefined;
      if (this.endpoint) servedApis(this.modules).push({ endpoint: this.endpoint, options });
      return start(
        this.endpoint ? await driverOptions(driver, options, this.endpoint, drain) : options,
      );
    };
  }

  private async generateSchema(
    options: GqlModuleOptions,
    generate: GenerateSchema,
  ): Promise<GraphQLSchema | null> {
    const modules = new BaseExplorerService().getModules(this.modules, options.include ?? [], true);
    const registrations = await this.registrations(modules);
    const all = findHandlers(modules);
    const chosen = chooseHandlers(all);
    await protectArgumentFields();

    const endpoint =
      chosen.length + registrations.length > 0
        ? new NestEndpoint(chosen, registrations, this.config, options)
        : undefined;
    const transformSchema: GqlModuleOptions['transformSchema'] = (built) => {
      endpoint?.plainFields.install(built);
      return options.transformSchema?.(built) ?? built;
    };
    const replaced = Object.assign(
      {},
      ...registrations.map((item) => item.registration.options.scalars),
    ) as Partial<Scalars>;
    const schema = await buildSchema(all, chosen, replaced, async () =>
      generate(endpoint ? { ...options, transformSchema } : options),
    );
    if (!schema || !endpoint) return schema;

    if (!options.fieldResolverEnhancers?.includes('guards'))
      guardFields(schema, all, chosen, this.config, endpoint);
    endpoint.bind(schema);
    this.endpoint = endpoint;
    return schema;
  }

  /** Those among the endpoint's modules, or, where its `include` holds none, all of the app's. */
  private async registrations(included: NestModule[]): Promise<Prepared[]> {
    const all = [...this.modules.values()];
    const ours = (module: NestModule): boolean => module.metatype === PrismaGraphQLModule;
    const homes = (included.some(ours) ? included : all).filter(ours);
    const registrationIn = (home: NestModule): Registration =>
      home.getProviderByKey<Registration>(Registration).instance;
    for (const home of homes) registrationIn(home).addLateResolvers(home);

    const schemas = [
      ...new Set(findHandlers(all).map(({ declaration }) => declaration.model.schema)),
    ];
    return Promise.all(homes.map((home) => registrationIn(home).prepare(schemas, home, all)));
  }
}

(Reflect.getMetadata(MODULE_METADATA.PROVIDERS, GraphQLModule) as Provider[]).push(Installer);
watchDateTimes();
