// A ticket serves once. Its URL holds until it expires, so a small file marks the ones that a write has taken.
import type { FileStorage } from './file-storage.js';
import { usedKey } from './keys.js';

export type Taken = 'busy' | 'used';

export class SingleUse {
  /** The uploads that this process is receiving or checking. */
  private readonly busy = new Set<string>();

  constructor(private readonly storage: FileStorage) {}

  /** Runs `work` on an upload that no write has taken, and keeps other requests from it meanwhile. */
  async alone<T>(id: string, refuse: (why: Taken) => Error, work: () => Promise<T>): Promise<T> {
    if (this.busy.has(id)) throw refuse('busy');
    this.busy.add(id);
    try {
      if (await this.storage.use((disk) => disk.exists(usedKey(id)))) throw refuse('used');
      return await work();
    } finally {
      this.busy.delete(id);
    }
  }
}
