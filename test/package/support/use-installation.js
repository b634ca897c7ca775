import { beforeAll } from '@jest/globals';
import { cloneInstallation, installNest, installPackage } from './installation.js';
import { useTemporaryFolders } from './temporary-folder.js';

const INSTALL_TIMEOUT = 600_000;

/** A folder with one major version of Nest, and all else that an app needs but prisma-nestjs. */
export function useNest(major) {
  const newFolder = useTemporaryFolders();
  const installation = {};
  beforeAll(() => installNest((installation.folder = newFolder()), major), INSTALL_TIMEOUT);
  return installation;
}

/** A copy of that, with prisma-nestjs installed from the source that `makeSource` gives. */
export function usePackage(nest, makeSource) {
  const newFolder = useTemporaryFolders();
  const installation = {};
  beforeAll(async () => {
    installation.folder = newFolder();
    cloneInstallation(nest.folder, installation.folder);
    await installPackage(installation.folder, await makeSource(newFolder()));
  }, INSTALL_TIMEOUT);
  return installation;
}
