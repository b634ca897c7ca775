// An upload's life: a ticket, the bytes, a row that holds its key, and its removal once none does.
import type { Model } from '../../../schema/src/model.js';
import type { Backend } from '../backend/backend.js';
import type { Call } from '../engine/call.js';
import type { Files, Ticket, TicketRequest, WriteGuards } from '../engine/files.js';
import { afterTransaction } from '../engine/transaction.js';
import { logger } from '../errors/client-error.js';
import type { Request } from '../query/request.js';
import type { Reach } from '../query/reach.js';
import type { UploadUse } from '../query/upload-use.js';
import type { Write } from '../query/write.js';
import { claim, readToken } from './claim.js';
import { deletedKeys, leadingToFiles, replacedKeys } from './dropped-keys.js';
import type { FileStorage } from './file-storage.js';
import { servedAs } from './file-types.js';
import { unheld } from './held-keys.js';
import { folderOf, isKey, isOurKey, PENDING, pendingKey, USED, usedKey } from './keys.js';
import { sampleUrls } from './sample-urls.js';
import type { Signer } from './signer.js';
import type { SingleUse } from './single-use.js';
import { announce, permittedColumn } from './tickets.js';

export interface UploadsOptions {
  storage: FileStorage;
  signer: Signer;
  singleUse: SingleUse;
  /** In seconds. */
  expiresIn: number;
  /** The URL of our route for a folder, as this caller reaches it. */
  routeUrl(context: object): string;
}

export class Uploads implements Files<Call> {
  private readonly leading: Set<Model>;

  constructor(
    private readonly models: Model[],
    private readonly options: UploadsOptions,
  ) {
    this.leading = leadingToFiles(models);
  }

  observes(model: Model): boolean {
    return this.leading.has(model);
  }

  async ticket(call: Call, request: TicketRequest, guards: WriteGuards): Promise<Ticket> {
    const { storage, signer, expiresIn } = this.options;
    const file = announce(...(await permittedColumn(call, this.models, request, guards)), request);
    const expires = Math.ceil(Date.now() / 1000) + expiresIn;
    const ticket = { method: 'PUT', token: signer.sign('store', file, expires) };
    if (await storage.isFolder()) {
      const url = `${this.options.routeUrl(call.caller.context)}?token=${signer.sign('send', file, expires)}`;
      // Under the file's own type, one of the app's parsers might take the body.
      return { ...ticket, url, headers: { 'Content-Type': 'application/octet-stream' } };
    }
    const url = await storage.uploadUrl(pendingKey(file.id), file, expiresIn);
    return { ...ticket, url, headers: { 'Content-Type': file.type } };
  }

  async storing<T>(
    call: Call,
    request: Request,
    reach: Reach,
    write: () => Promise<T>,
  ): Promise<T> {
    const { storage, signer } = this.options;
    // The app's own jobs may give a key.
    const uses = reach.uploads.filter(
      ({ given, isClients }) =>
        isClients || !call.settings.isSystem || signer.verify('store', given) !== 'forged',
    );
    const files = uses.map((use) => readToken(signer, use));
    // By the upload's id. Rows that are given one token share one file, so no request can multiply it.
    const keys = new Map<string, string>();
    let isWritten = false;
    try {
      for (const [index, use] of uses.entries()) {
        const file = files[index]!;
        if (!keys.has(file.id)) keys.set(file.id, await claim(this.options, use, file));
        use.replace(keys.get(file.id));
      }
      const result = await write();
      isWritten = true;
      return result;
    } finally {
      await afterTransaction(call, async (backend, isCommitted) => {
        const isDone = isWritten && isCommitted;
        const unused =
          isDone && writesAllData(call, request, reach)
            ? []
            : await this.release(backend, [...keys.values()]);
        // A token whose file no row took can be used again.
        const isSpent = (key: string): boolean => (unused ? !unused.includes(key) : isDone);
        await storage.discard(
          [...keys].map(([id, key]) => (isSpent(key) ? pendingKey(id) : usedKey(id))),
        );
      });
    }
  }

  async beforeChange(call: Call, model: Model, isDelete: boolean, args: Write): Promise<void> {
    // A soft delete keeps the row, and so its files.
    if (!this.leading.has(model) || (isDelete && model.softDelete)) return;
    const { backend, settings } = call;
    const most = Math.min(settings.maxChangedRows, 2 ** 30);
    const found = await (isDelete
      ? deletedKeys(backend, model, args, this.leading, most)
      : replacedKeys(backend, model, args, most));
    if (found.isPartial)
      logger.warn(
        `A write to ${model.name} reaches more rows than maxChangedRows, and the files of the rest stay. To remove them: sweep({ orphans: true })`,
      );
    const keys = found.keys.filter(isKey);
    if (keys.length > 0)
      await afterTransaction(
        call,
        async (outside, isCommitted) => void (isCommitted && (await this.release(outside, keys))),
      );
  }

  async url(key: unknown, context: object): Promise<string | null> {
    const { storage, signer, expiresIn } = this.options;
    if (!isKey(key)) return null;
    if (!(await storage.isFolder()))
      return storage.use((disk) => disk.getSignedUrl(key, { expiresIn, ...servedAs(key) }));
    // The same URL for a while, so that a browser need not fetch a picture with each list.
    const step = Math.ceil(expiresIn / 4);
    const expires = Math.ceil(Date.now() / 1000 / step) * step + expiresIn;
    return `${this.options.routeUrl(context)}?token=${signer.sign('fetch', { key }, expires)}`;
  }

  async origins(): Promise<string[]> {
    const { storage } = this.options;
    const urls = (await storage.isFolder())
      ? [this.options.routeUrl({})]
      : await sampleUrls((await storage.open()).disk);
    return urls.filter((url) => /^https?:\/\//i.test(url)).map((url) => new URL(url).origin);
  }

  /** With a backend, the stored files that no row holds go too. */
  async sweep(olderThan = this.options.expiresIn, backend?: Backend): Promise<number> {
    const { storage, expiresIn } = this.options;
    const time = Date.now() - olderThan * 1000;
    const stored = backend
      ? this.models.flatMap((model) => model.uploads.map((column) => folderOf(model, column)))
      : [];
    let count = 0;
    for (const folder of [PENDING, ...stored]) {
      for await (const keys of storage.olderThan(folder, time)) {
        const unused =
          folder === PENDING ? keys : await unheld(backend!, this.models, keys.filter(isOurKey));
        for (const key of unused) await storage.use((disk) => disk.delete(key));
        count += unused.length;
      }
    }
    // A mark must outlast its token, whose time is rounded up to a second.
    const expired = Date.now() - (expiresIn + 1) * 1000;
    for await (const marks of storage.olderThan(USED, expired)) await storage.discard(marks);
    return count;
  }

  /** Removes the files that no row holds, and gives their keys. Nothing, if the database cannot say. */
  private async release(backend: Backend, keys: string[]): Promise<string[] | undefined> {
    try {
      const unused = await unheld(backend, this.models, keys);
      await this.options.storage.discard(unused);
      return unused;
    } catch (error) {
      logger.warn(
        `${keys.length} files were kept, since it is not known whether a row holds them. ${String(error)}`,
      );
      return undefined;
    }
  }
}

/** Whether each value of the write, once it has succeeded, is in some row. */
function writesAllData(
  { settings }: Call,
  { model, operation, args }: Request,
  { nestedWrites, uploads }: Reach,
): boolean {
  const mayBeReplaced = (use: UploadUse): boolean => {
    const { hooks, computed } = settings.of(use.model);
    return (
      Boolean(hooks.beforeCreate ?? hooks.beforeUpdate) ||
      computed.some(({ field }) => field === use.column)
    );
  };
  if (settings.of(model).hooks.before || uploads.some(mayBeReplaced)) return false;
  const chooses = /^(upsert|connectOrCreate|updateMany)/;
  return ![{ write: operation, args }, ...nestedWrites].some(
    (use) => chooses.test(use.write) || use.args.skipDuplicates,
  );
}
