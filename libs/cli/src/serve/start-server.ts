import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ApolloDriver } from '@nestjs/apollo';
import type { DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { PrismaAdminModule } from '../../../admin/src/index.js';
import { PrismaGraphQLModule, type ClientLike } from '../../../runtime/src/facade.js';
import { onlyAsLoopback } from '../local-server.js';
import { explorer } from './explorer.js';
import { allowOrigins, type Origin } from './origins.js';

interface Settings {
  /** Where the generated code is. */
  folder: string;
  /** A driver adapter, for Prisma's client. */
  adapter: object;
  title: string;
  port: number;
  simple: boolean;
  /** The pages that may call it, besides its own. */
  origins: Origin[];
  /** The folder of uploaded files, where the schema has any. */
  uploads: string | undefined;
}

/** The caller is the data's owner, who may well want all of it at once. */
const LIMITS = { maxTake: 100_000, maxComplexity: 10_000_000 };

/** `docs` is the path of Swagger UI, where there are REST routes. */
export async function startServer({
  folder,
  adapter,
  title,
  port,
  simple,
  origins,
  uploads,
}: Settings): Promise<{ url: string; docs: string | undefined }> {
  const load = <Module>(path: string): Promise<Module> =>
    import(pathToFileURL(join(folder, 'schema', path)).href) as Promise<Module>;
  const { PrismaClient } = await load<{ PrismaClient: new (options: object) => ClientLike }>(
    'client/index.js',
  );
  const { resolvers, simpleResolvers, controllers } = await load<
    Record<'resolvers' | 'simpleResolvers', Type[]> & { controllers?: Type[] }
  >('api/index.js');

  // The panel speaks the default grammar, so beside the simple one it has an endpoint of its own.
  const panelPath = simple ? '/admin/graphql' : '/graphql';
  const imports = [
    ...endpoint(panelPath, resolvers),
    ...(simple ? endpoint('/graphql', simpleResolvers) : []),
    PrismaGraphQLModule.forRoot({
      prisma: new PrismaClient({ adapter }),
      ...LIMITS,
      controllers,
      storage: uploads === undefined ? undefined : await folderDisk(uploads),
    }),
    PrismaAdminModule.forRoot({
      title,
      public: true,
      endpoint: panelPath,
      links: [{ label: 'GraphQL explorer', url: '/graphql' }],
    }),
  ];
  const app = await NestFactory.create<NestExpressApplication>(
    { module: class ServeModule {}, imports },
    { logger: ['error'], abortOnError: false },
  );
  app.use(onlyAsLoopback, explorer).useBodyParser('json', { limit: '30mb' });
  allowOrigins(app, origins);
  const docs = controllers && (await import('./swagger.js')).serveSwagger(app, title, controllers);
  await app.listen(port, '127.0.0.1');
  return { url: `http://127.0.0.1:${(app.getHttpServer().address() as AddressInfo).port}`, docs };
}

async function folderDisk(location: string): Promise<{ driver: object }> {
  const [{ Disk }, { FSDriver }] = await Promise.all([
    import('flydrive'),
    import('flydrive/drivers/fs'),
  ]);
  return new Disk(new FSDriver({ location, visibility: 'private' }));
}

function endpoint(path: string, providers: Type[]): DynamicModule[] {
  const module = class ResolversModule {};
  const options = {
    autoSchemaFile: true,
    graphiql: false,
    introspection: true,
    includeStacktraceInErrorResponses: false,
  };
  return [
    { module, providers },
    GraphQLModule.forRoot({ driver: ApolloDriver, path, include: [module], ...options }),
  ];
}
