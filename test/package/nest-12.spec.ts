import { describe } from '@jest/globals';
import { testLoadsRuntimeAlone } from './support/loading-checks.js';
import { describeProject } from './support/project-checks.js';
import { commitWorkingTree, packTarball } from './support/sources.js';
import { useNest, usePackage } from './support/use-installation.js';

const nest = useNest(12);

describe('Nest 12, from the tarball', () => {
  const installation = usePackage(nest, packTarball);

  testLoadsRuntimeAlone(installation, { load: 'import', build: 'esm' });
  testLoadsRuntimeAlone(installation, { load: 'require', build: 'esm' });

  describeProject(installation, {
    format: 'ESM',
    compiler: 'tsc',
    driver: 'apollo',
    client: 'prisma-client',
    output: 'default',
  });
  describeProject(installation, {
    format: 'CommonJS',
    compiler: 'tsc',
    driver: 'mercurius',
    client: 'prisma-client-js',
    output: 'src',
    rest: true,
  });
});

describe('Nest 12, from a git URL', () => {
  const installation = usePackage(nest, commitWorkingTree);

  describeProject(installation, {
    format: 'ESM',
    compiler: 'swc',
    driver: 'mercurius',
    client: 'prisma-client',
    output: 'src',
    rest: true,
  });
  describeProject(installation, {
    format: 'CommonJS',
    compiler: 'swc',
    driver: 'apollo',
    client: 'prisma-client-js',
    output: 'default',
  });
});
