import { removeFolder, scratchFolder } from '../../support/project.js';

/** What has to be closed or removed. It needs no Jest, since the recorder uses it too. */
export class Resources {
  #closers = [];

  defer(close) {
    this.#closers.push(close);
  }

  folder() {
    const folder = scratchFolder();
    this.defer(() => removeFolder(folder));
    return folder;
  }

  async close() {
    while (this.#closers.length > 0) await this.#closers.pop()();
  }
}
