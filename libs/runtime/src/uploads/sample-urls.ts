import type { Disk } from './file-storage.js';
import { pendingKey } from './keys.js';

type Signing = Pick<Disk, 'getSignedUrl' | 'getSignedUploadUrl'>;

/** A URL of each kind, for no file. Only the driver knows what its options make of a bucket's address. */
export function sampleUrls(disk: Disk): Promise<string[]> {
  const [signing, key] = [offline(disk), pendingKey('sample')];
  return Promise.all([signing.getSignedUploadUrl(key, {}), signing.getSignedUrl(key, {})]);
}

/** The AWS SDK may ask another host for its credentials, and any will do for an address. */
function offline(disk: Disk): Signing {
  const { constructor, options } = disk.driver as { options?: object } & object;
  if (constructor.name !== 'S3Driver' || !options || 'client' in options) return disk;
  const credentials = { accessKeyId: 'none', secretAccessKey: 'none' };
  return new (constructor as new (options: object) => Signing)({ ...options, credentials });
}
