import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { AbstractGraphQLDriver, GraphQLISODateTime, type GqlModuleOptions } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import type { Schema } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { watchDateTimes } from '../../wire/date-time.js';
import { App } from '../app.js';
import { protectArgumentFields } from '../decorators/keep-whole.js';
import { DrainModule } from '../drain.module.js';
import { chooseHandlers, findHandlers } from '../handlers.js';
import { noteOverrides } from '../internals/container.js';
import { addToGraphQLModule, includedModules, interceptBuild } from '../internals/graphql.js';
import { readAppTypes } from '../options/read-app-types.js';
import { buildSchema } from './build-schema.js';
import { driverOptions } from './driver-options.js';
import { Endpoint } from './endpoint.js';
import { quickBuild } from './quick-build.js';

type GenerateSchema = (options: GqlModuleOptions) => Promise<GraphQLSchema | null> | null;

/**
 * Takes part in a GraphQLModule's start. It is a provider of that module, so Nest initializes it
 * after every resolver exists and just before the schema is built, with or without our module.
 */
@Injectable()
class Installer implements OnModuleInit {
  private readonly app: App;
  private endpoint: Endpoint | undefined;

  constructor(
    @Inject(AbstractGraphQLDriver) private readonly driver: AbstractGraphQLDriver,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) config: ApplicationConfig,
  ) {
    this.app = App.of(modules, config);
    this.app.installations++;
  }

  onModuleInit(): void {
    const { driver } = this;
    const [generate, start] = [driver.generateSchema.bind(driver), driver.start.bind(driver)];
    interceptBuild(driver, quickBuild);
    driver.generateSchema = (options: GqlModuleOptions) =>
      this.generateSchema(options, generate) as Promise<GraphQLSchema>;
    driver.start = async (options: PlainObject) => {
      const { endpoint } = this;
      if (!endpoint) return start(options);
      const drain = [...this.modules.values()].find(({ metatype }) => metatype === DrainModule)
        ?.instance as DrainModule | undefined;
      const maxTakeOf = (schema: Schema): number => endpoint.host.settings(schema).maxTake;
      const maxBulkRowsOf = (schema: Schema): number => endpoint.host.settings(schema).maxBulkRows;
      this.app.served.push({ handlers: endpoint.handlers, maxTakeOf, maxBulkRowsOf, options });
      return start(await driverOptions(driver, options, endpoint, drain));
    };
  }

  onApplicationShutdown(): void {
    this.app.stop();
  }

  private async generateSchema(
    options: GqlModuleOptions,
    generate: GenerateSchema,
  ): Promise<GraphQLSchema | null> {
    const { app } = this;
    const modules = includedModules(this.modules, options.include);
    // Those among the endpoint's modules, or, where its `include` holds none, all of the app's.
    const included = app.homes(modules);
    const prepared = await app.prepare(included.length > 0 ? included : app.homes());
    const all = findHandlers(modules);
    const chosen = chooseHandlers(all);
    await protectArgumentFields();

    const endpoint =
      chosen.length + prepared.length > 0
        ? new Endpoint(modules, all, chosen, prepared, app, options)
        : undefined;
    const types = readAppTypes(
      prepared.map(({ registration }) => registration.options),
      endpoint?.models ?? [],
      prepared.flatMap(({ schemas }) => schemas),
    );
    const schema = await buildSchema(all, chosen, types, async () =>
      generate({ ...options, ...endpoint?.schemaOptions() }),
    );
    if (!schema || !endpoint) return schema;

    endpoint.finish(schema, this.driver);
    app.bind(all, () => endpoint.host);
    this.endpoint = endpoint;
    return schema;
  }
}

addToGraphQLModule(Installer);
noteOverrides();
watchDateTimes(GraphQLISODateTime);
