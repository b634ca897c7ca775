import { Inject, Module, type DynamicModule } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import type { GraphQLSchema } from 'graphql';
import {
  guardSource,
  moduleRefOf,
  servedApis,
  SetupError,
  type ServedApi,
} from '../../runtime/src/facade.js';
import { toArray } from '../../schema/src/objects.js';
import { checkAsyncOptions, checkFactoryResult, checkOptions } from './check-options.js';
import { ModuleFiles } from './extensions/module-files.js';
import { panelAuthorizer } from './http/authorize.js';
import { manifest } from './http/built-files.js';
import { fileOrigins } from './http/file-origins.js';
import { languageCodes } from './http/languages.js';
import {
  descriptionPath,
  panelRoutes,
  servicePath,
  serviceRoute,
  type Panel,
  type Subject,
} from './http/routes.js';
import type { PrismaAdminAsyncOptions } from './async-options.js';
import type { PrismaAdminOptions } from './options.js';
import { describeLogin } from './presentation/describe-login.js';
import { describePanel } from './presentation/describe-panel.js';

const OPTIONS = Symbol('PrismaAdminModule options');

const joinPath = (...parts: string[]): string =>
  parts
    .flatMap((part) => part.split('/'))
    .filter(Boolean)
    .map((part) => `/${part}`)
    .join('');

/**
 * Serves an admin panel for the generated resolvers that the app has registered, or for another
 * service. The panel calls the API as its user, so the API's guards and policies are what protect
 * the data.
 *
 * @example
 * ```ts
 * const imports = [
 *   PrismaGraphQLModule.forRoot({ prisma, resolvers }),
 *   PrismaAdminModule.forRoot({ guards: AdminGuard }),
 * ];
 * ```
 */
@Module({})
export class PrismaAdminModule {
  private base = '';
  private panel: Panel | undefined;

  /**
   * Serves the panel, at `/admin` unless `path` says otherwise. In production it needs `guards`, or
   * `public: true`.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRoot({ title: 'Blog', guards: AdminGuard, exclude: ['Session'] });
   * ```
   */
  static forRoot(options: PrismaAdminOptions = {}): DynamicModule {
    checkOptions(options);
    return {
      module: PrismaAdminModule,
      imports: options.imports ?? [],
      providers: [{ provide: OPTIONS, useValue: options }],
    };
  }

  /**
   * Serves the panel with options that a factory makes of what Nest provides.
   *
   * @example
   * ```ts
   * PrismaAdminModule.forRootAsync({
   *   imports: [SettingsModule],
   *   inject: [Settings],
   *   useFactory: (settings: Settings) => ({ title: settings.siteName, guards: AdminGuard }),
   * });
   * ```
   */
  static forRootAsync(options: PrismaAdminAsyncOptions): DynamicModule {
    checkAsyncOptions(options);
    const useFactory = async (...dependencies: never[]): Promise<PrismaAdminOptions> => {
      const made = await options.useFactory(...dependencies);
      checkFactoryResult(made);
      return made;
    };
    return {
      module: PrismaAdminModule,
      imports: options.imports ?? [],
      providers: [{ provide: OPTIONS, inject: options.inject, useFactory }],
    };
  }

  constructor(
    @Inject(OPTIONS) private readonly options: PrismaAdminOptions,
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ModuleRef) private readonly moduleRef: ModuleRef,
  ) {}

  /** Routes must be there before Nest adds its handler for all others. */
  onModuleInit(): void {
    const { httpAdapter } = this.host;
    if (!httpAdapter) return;
    const path = joinPath(this.options.path ?? '/admin');
    const { exclude = [] } = this.config.getGlobalPrefixOptions();
    const isExcluded = exclude.some(({ pathRegex }) => pathRegex.test(path || '/'));
    this.base = isExcluded ? path : joinPath(this.config.getGlobalPrefix(), path);

    for (const [route, handler] of Object.entries(panelRoutes(this.base, () => this.panel!))) {
      try {
        httpAdapter.get(route, handler);
      } catch (error) {
        // With ignoreTrailingSlash, Fastify takes the page's two paths for one.
        const isSecondPath = route === `${this.base}/` && this.base !== '';
        if (!isSecondPath || (error as { code?: string }).code !== 'FST_ERR_DUPLICATED_ROUTE')
          throw error;
      }
    }
    if (this.options.source)
      httpAdapter.post(
        servicePath(this.base),
        serviceRoute(() => this.panel!),
      );
  }

  /** By now every GraphQL endpoint has its schema. */
  async onApplicationBootstrap(): Promise<void> {
    const { options, host } = this;
    if (!host.httpAdapter) return;
    const api = options.source ? undefined : this.chooseApi();
    const home = [...this.modules.values()].find(
      (module) => moduleRefOf(module) === this.moduleRef,
    )!;
    const guards = await Promise.all(
      toArray(options.guards ?? []).map((guard) => guardSource(guard, home, this.modules)),
    );
    const isExpress = host.httpAdapter.getType() !== 'fastify';
    const authorize = panelAuthorizer(guards, api, PrismaAdminModule, isExpress);
    const modules = new ModuleFiles(this.base, manifest().shared);
    const subject = api
      ? await ownSubject(api, options, modules)
      : await import('./sources/open-source.js').then(({ openSource }) =>
          openSource(options, servicePath(this.base), modules, authorize),
        );
    this.panel = {
      ...subject,
      modules,
      authorize,
      languages: options.languages,
      settings: {
        ...subject.settings,
        title: options.title ?? 'Admin',
        descriptionUrl: descriptionPath(this.base),
        languages: {
          url: `${this.base}/languages`,
          codes: languageCodes(options.languages),
          fixed: options.locale,
          isEnglishChanged: options.languages?.en !== undefined,
        },
      },
    };
  }

  private chooseApi(): ServedApi {
    const { endpoint } = this.options;
    const all = servedApis(this.modules).filter(({ handlers }) =>
      handlers.some(({ declaration: { serves } }) => serves.kind === 'action' && !serves.isSimple),
    );
    const isMeant = ({ options: { path } }: ServedApi): boolean =>
      endpoint === undefined ||
      ['', this.config.getGlobalPrefix()].some((prefix) => joinPath(prefix, endpoint) === path);
    const [api, other] = all.filter(isMeant);
    if (api && !other) return api;
    throw new SetupError(
      all.length === 0
        ? 'PrismaAdminModule needs a GraphQLModule that serves generated resolvers. Import ' +
            'PrismaGraphQLModule.forRoot({ prisma, resolvers }) beside it. It cannot use simpleResolvers. ' +
            'For another service, give it a source.'
        : 'The option endpoint of PrismaAdminModule must say which API the panel is for: ' +
            `${all.map(({ options }) => String(options.path)).join(' or ')}.`,
    );
  }
}

async function ownSubject(
  api: ServedApi,
  options: PrismaAdminOptions,
  modules: ModuleFiles,
): Promise<Subject> {
  return {
    origins: await fileOrigins(api),
    settings: {
      graphqlUrl: api.options.path as string,
      subscriptionsUrl: subscriptionsPath(api),
      login: describeLogin(api.options.schema as GraphQLSchema, options.login),
    },
    description: describePanel(api, options, modules),
  };
}

/** Where the endpoint speaks graphql-ws, in Apollo's options or in those of Mercurius. */
function subscriptionsPath({ options }: ServedApi): string | undefined {
  const { path, subscriptions, subscription } = options as {
    path: string;
    subscriptions?: { 'graphql-ws'?: { path?: string } };
    subscription?: unknown;
  };
  const own = subscriptions?.['graphql-ws'];
  return (own ?? subscription) ? (own?.path ?? path) : undefined;
}
