// The module's options for uploads, and the route of a folder.
import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { resolve } from 'node:path';
import type { AbstractHttpAdapter, ApplicationConfig, ModulesContainer } from '@nestjs/core';
import type { Model } from '../../../../schema/src/model.js';
import { openBackend } from '../../backend/open-backend.js';
import type { Settings } from '../../engine/settings.js';
import { logger } from '../../errors/client-error.js';
import { SetupError } from '../../query/setup-error.js';
import { requestOf } from '../../request/http-request.js';
import type { PrismaUploads } from '../../service/prisma-uploads.js';
import { Uploads } from '../../uploads/uploads.js';
import { FolderRoute } from '../../uploads/folder-route.js';
import { Signer } from '../../uploads/signer.js';
import { SingleUse } from '../../uploads/single-use.js';
import { FileStorage, type Disk, type Packages } from '../../uploads/file-storage.js';
import type { PrismaGraphQLOptions } from '../options/module-options.js';

const DEFAULT_EXPIRY = 3600;

/** How many imports of the module have uploads, in each app. Each has a route of its own. */
const counts = new WeakMap<ModulesContainer, number>();

export async function openStorage(
  options: PrismaGraphQLOptions,
  models: Model[],
  app: ModulesContainer,
): Promise<AppStorage> {
  const loading = loadPackages(options.storage as Disk | undefined);
  // Jest's CommonJS cannot load them, and an app's other tests should still run there.
  await loading.catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'ERR_MODULE_NOT_FOUND')
      throw new SetupError(
        '@NestJS.upload needs two packages. To install them: npm install flydrive@1 file-type@21',
      );
  });
  if (options.uploadSecret === undefined)
    logger.warn(
      'There is no uploadSecret, so upload tokens and file URLs hold only in this process, and only until it ends.',
    );

  const number = (counts.get(app) ?? 0) + 1;
  counts.set(app, number);
  return new AppStorage(
    options,
    models,
    new FileStorage(() => loading),
    number === 1 ? '_files' : `_files${number}`,
  );
}

async function loadPackages(given: Disk | undefined): Promise<Packages> {
  const sniffer = await import('file-type');
  if (given) return { disk: given, sniffer };
  const [{ Disk }, { FSDriver }] = await Promise.all([
    import('flydrive'),
    import('flydrive/drivers/fs'),
  ]);
  const driver = new FSDriver({ location: resolve('uploads'), visibility: 'private' });
  return { disk: new Disk(driver) as unknown as Packages['disk'], sniffer };
}

export class AppStorage {
  readonly files: Uploads;
  private readonly route: FolderRoute;
  private path: string;

  constructor(
    { uploadSecret, uploadExpiresIn = DEFAULT_EXPIRY, uploadOrigin }: PrismaGraphQLOptions,
    private readonly models: Model[],
    storage: FileStorage,
    private readonly name: string,
  ) {
    const signer = new Signer(uploadSecret ?? randomBytes(32));
    const routeUrl = (context: object): string =>
      (uploadOrigin?.replace(/\/$/, '') ?? originOf(context)) + this.path;
    const singleUse = new SingleUse(storage);
    this.files = new Uploads(models, {
      storage,
      signer,
      singleUse,
      expiresIn: uploadExpiresIn,
      routeUrl,
    });
    this.route = new FolderRoute(storage, signer, singleUse);
    this.path = `/${name}`;
  }

  /** The route is the HTTP server's and no controller's, since a global guard would refuse an <img>. */
  serve(adapter: AbstractHttpAdapter | undefined, config: ApplicationConfig): void {
    this.path = `/${[...config.getGlobalPrefix().split('/'), this.name].filter(Boolean).join('/')}`;
    const answer = (request: IncomingMessage, response: ServerResponse): void =>
      void this.route.answer(request, response);
    if (adapter?.getType() === 'fastify')
      serveOnFastify(adapter.getInstance<Fastify>(), this.path, answer);
    else for (const method of ['get', 'put'] as const) adapter?.[method](this.path, answer);
  }

  service(settings: Settings): PrismaUploads {
    const { files, models } = this;
    return {
      url: (key, context = {}) => files.url(key, context),
      sweep({ olderThan, orphans } = {}) {
        if (olderThan !== undefined && !(typeof olderThan === 'number' && olderThan >= 0))
          throw new SetupError('olderThan must be a number of seconds, 0 or more.');
        if (!orphans) return files.sweep(olderThan);
        const model = models.find(({ uploads }) => uploads.length > 0)!;
        const backend =
          settings.sharedClient && openBackend(model.schema, settings, settings.sharedClient, true);
        if (!backend)
          throw new SetupError(
            'Each request has a Prisma client of its own, so none can tell that no row holds a file. Sweep without orphans.',
          );
        return files.sweep(olderThan, backend);
      },
    };
  }
}

/** As the platform tells it, which heeds its own setting for trusted proxies. A socket's context has none. */
function originOf(context: object): string {
  const { protocol, host, headers } = (requestOf(context) ?? {}) as {
    protocol?: string;
    host?: string;
    headers?: { host?: string };
  };
  const own = host ?? headers?.host;
  return own && /^https?$/.test(protocol ?? '') ? `${protocol}://${own}` : '';
}

interface Fastify {
  register(plugin: (scope: Fastify, options: object, done: () => void) => void): void;
  removeAllContentTypeParsers(): void;
  addContentTypeParser(
    type: string,
    parse: (request: unknown, body: unknown, done: (error: null) => void) => void,
  ): void;
  route(options: object): void;
}

interface FastifyReply {
  raw: ServerResponse;
  hijack(): void;
  getHeaders(): Record<string, string>;
}

/** In a scope of its own, where no parser takes the body. */
function serveOnFastify(
  fastify: Fastify,
  url: string,
  answer: (request: IncomingMessage, response: ServerResponse) => void,
): void {
  fastify.register((scope, _options, done) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, parsed) => parsed(null));
    scope.route({
      method: ['GET', 'HEAD', 'PUT'],
      url,
      handler({ raw }: { raw: IncomingMessage }, reply: FastifyReply) {
        // Those of CORS, above all.
        for (const [name, value] of Object.entries(reply.getHeaders()))
          reply.raw.setHeader(name, value);
        reply.hijack();
        answer(raw, reply.raw);
      },
    });
    done();
  });
}
