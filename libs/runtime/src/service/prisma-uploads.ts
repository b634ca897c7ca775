export interface SweepOptions {
  /**
   * How many seconds old a file must be. A value below the default can remove one that a client is
   * about to use.
   *
   * @defaultValue The module's `uploadExpiresIn`
   * @example
   * ```ts
   * await uploads.sweep({ olderThan: 24 * 60 * 60 });
   * ```
   */
  olderThan?: number;
  /**
   * Also removes the stored files that no row holds, as a crash or a write past the module leaves
   * them. The module's client must see every row, and no other database may share the storage.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * await uploads.sweep({ orphans: true });
   * ```
   */
  orphans?: boolean;
}

/**
 * The files of `@NestJS.upload` fields, for your own code. Inject it anywhere once
 * `PrismaGraphQLModule` is imported.
 *
 * @example
 * ```ts
 * class NightlyJob {
 *   constructor(private readonly uploads: PrismaUploads) {}
 *
 *   run() {
 *     return this.uploads.sweep();
 *   }
 * }
 * ```
 */
export abstract class PrismaUploads {
  /**
   * Removes the uploads that nobody used, and gives their number.
   *
   * @example
   * ```ts
   * await uploads.sweep();
   * ```
   */
  abstract sweep(options?: SweepOptions): Promise<number>;

  /**
   * An expiring URL for a key that a row holds, or null for none. It asks no rule, so read the key
   * as the caller. The context's `req` gives the origin.
   *
   * @example
   * ```ts
   * const { avatar } = await api.for(context).user.findUniqueOrThrow({ where: { id: 1 } });
   * const url = await uploads.url(avatar, context);
   * ```
   */
  abstract url(key: string | null, context?: object): Promise<string | null>;
}
