import { describe, expect, test } from '@jest/globals';
import { testLoadsRuntimeAlone } from './support/loading-checks.js';
import { describeProject } from './support/project-checks.js';
import { packTarball } from './support/sources.js';
import { useNest, usePackage } from './support/use-installation.js';

function testOwnJestSuite(project) {
  test('passes its own CommonJS Jest suite', async () => {
    expect(await project.shell.run('npm', 'test')).toMatchObject({
      code: 0,
      output: expect.stringContaining('3 passed, 3 total'),
    });
  }, 180_000);
}

const nest = useNest(11);

describe('Nest 11, from the tarball', () => {
  const installation = usePackage(nest, packTarball);

  testLoadsRuntimeAlone(installation, { load: 'import', build: 'esm' });
  testLoadsRuntimeAlone(installation, {
    load: 'require',
    flags: ['--no-experimental-require-module'],
    build: 'cjs',
  });

  describeProject(
    installation,
    {
      format: 'classic CommonJS',
      compiler: 'tsc',
      driver: 'apollo',
      client: 'prisma-client-js',
      output: 'default',
      rest: true,
    },
    testOwnJestSuite,
  );
  describeProject(installation, {
    format: 'ESM',
    compiler: 'swc',
    driver: 'mercurius',
    client: 'prisma-client',
    output: 'src',
  });
});
