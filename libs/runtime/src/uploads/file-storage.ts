// The disk, and the checks on a file's bytes.
import type { Readable } from 'node:stream';
import { chunksOf } from '../backend/chunks.js';
import { logger } from '../errors/client-error.js';
import { RequestError } from '../query/request-error.js';
import { checkType, HEAD_BYTES, type Sniffer } from './file-types.js';
import type { Announced } from './signer.js';

/** The part of flydrive's `Disk` that we use. Its own types would make every app need the package. */
export interface Disk {
  driver: object;
  exists(key: string): Promise<boolean>;
  getStream(key: string): Promise<Readable>;
  getMetaData(key: string): Promise<{ contentLength: number; lastModified: Date }>;
  getSignedUrl(key: string, options: object): Promise<string>;
  getSignedUploadUrl(key: string, options: object): Promise<string>;
  put(key: string, contents: string): Promise<void>;
  putStream(key: string, contents: Readable): Promise<void>;
  copy(source: string, destination: string, options: object): Promise<void>;
  delete(key: string): Promise<void>;
  listAll(
    prefix: string,
    options: { recursive: boolean; paginationToken?: string },
  ): Promise<{ paginationToken?: string; objects: Iterable<ListedFile | { isFile: false }> }>;
}

interface ListedFile {
  isFile: true;
  key: string;
  getMetaData(): Promise<{ lastModified: Date }>;
}

export interface Packages {
  disk: Disk;
  sniffer: Sniffer;
}

export class FileStorage {
  private hasWarned = false;

  constructor(readonly open: () => Promise<Packages>) {}

  /** Whether its bytes go through a route of ours, since it has no server of its own. */
  async isFolder(): Promise<boolean> {
    const { options } = (await this.open()).disk.driver as { options?: object };
    return options !== undefined && 'location' in options;
  }

  /** A failure of the disk is for the log, and the client is told to try again. */
  async use<T>(work: (disk: Disk) => Promise<T>): Promise<T> {
    const { disk } = await this.open();
    try {
      return await work(disk);
    } catch (error) {
      const { message, cause } = error as Error;
      logger.error(
        `The storage of uploads failed. ${message} ${cause instanceof Error ? cause.message : ''}`,
      );
      throw new RequestError(
        'UNAVAILABLE',
        'The storage of files cannot be reached. Try again later.',
      );
    }
  }

  /** Where a client sends a file straight to the disk's own server. */
  async uploadUrl(key: string, { type, size }: Announced, expiresIn: number): Promise<string> {
    // flydrive hands the last to the AWS SDK, which signs it.
    const signed = { expiresIn, contentType: type, contentSize: size, ContentLength: size };
    const url = await this.use((disk) => disk.getSignedUploadUrl(key, signed));
    if (!this.hasWarned && /[?&]x-amz-checksum-/i.test(url)) {
      this.hasWarned = true;
      logger.warn(
        "The AWS SDK puts the checksum of an empty file in each upload's URL, so a server that checks it refuses the file. Give the S3Driver requestChecksumCalculation: 'WHEN_REQUIRED'.",
      );
    }
    return url;
  }

  /** The extension to keep the file under, or what is wrong with it. */
  async inspect(
    key: string,
    { size, type }: Announced,
  ): Promise<{ extension: string } | { problem: string }> {
    const { contentLength } = await this.use((disk) => disk.getMetaData(key));
    if (contentLength !== size)
      return { problem: `has ${contentLength} bytes, and was said to have ${size}` };
    const head = await this.use(async (disk) => {
      const chunks: Buffer[] = [];
      let length = 0;
      for await (const chunk of (await disk.getStream(key)) as AsyncIterable<Buffer>) {
        chunks.push(chunk);
        if ((length += chunk.length) >= HEAD_BYTES) break;
      }
      return Buffer.concat(chunks).subarray(0, HEAD_BYTES);
    });
    return checkType((await this.open()).sniffer, head, type);
  }

  /** A file that stays is only waste, so that fails no request. */
  async discard(keys: Iterable<string>): Promise<void> {
    for (const some of chunksOf([...keys], 16))
      await Promise.all(
        some.map((key) => this.use((disk) => disk.delete(key)).catch(() => undefined)),
      );
  }

  /** The keys in a folder that were written before a time, a page at a time. */
  async *olderThan(folder: string, time: number): AsyncGenerator<string[]> {
    let paginationToken: string | undefined;
    do {
      const page = await this.use((disk) =>
        disk.listAll(folder, { recursive: true, paginationToken }),
      );
      const keys: string[] = [];
      for (const file of page.objects) {
        if (!file.isFile || !file.key.startsWith(`${folder}/`)) continue;
        // It may have been used since it was listed.
        const written = await file.getMetaData().then(
          ({ lastModified }) => lastModified.getTime(),
          () => Infinity,
        );
        if (written <= time) keys.push(file.key);
      }
      yield keys;
      ({ paginationToken } = page);
    } while (paginationToken);
  }
}
