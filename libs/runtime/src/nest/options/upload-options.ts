/** The module's options for the files of `@NestJS.upload` fields. */
export interface UploadOptions {
  /**
   * Where uploads are kept: a flydrive `Disk`, on a folder or a bucket.
   *
   * @defaultValue The folder `uploads` in the working directory
   * @example
   * ```ts
   * import { Disk } from 'flydrive';
   * import { FSDriver } from 'flydrive/drivers/fs';
   *
   * const storage = new Disk(new FSDriver({ location: 'files', visibility: 'private' }));
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, storage });
   * ```
   */
  storage?: { readonly driver: object };
  /**
   * Signs upload tokens, and the URLs of a folder's files. Give every server the same long, random
   * one.
   *
   * @defaultValue A new one at each start, with a warning
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   uploadSecret: process.env.UPLOAD_SECRET,
   * });
   * ```
   */
  uploadSecret?: string;
  /**
   * The seconds for which an upload's ticket and a file's URL hold, up to a week.
   *
   * @defaultValue `3600`
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({ prisma, resolvers, uploadExpiresIn: 15 * 60 });
   * ```
   */
  uploadExpiresIn?: number;
  /**
   * What the URLs of a folder's files start with, or `'/'` for nothing. Set it behind a proxy, and
   * for subscriptions and jobs, which have no request.
   *
   * @defaultValue The request's origin
   * @example
   * ```ts
   * PrismaGraphQLModule.forRoot({
   *   prisma,
   *   resolvers,
   *   uploadOrigin: 'https://api.example.org',
   * });
   * ```
   */
  uploadOrigin?: string;
}
