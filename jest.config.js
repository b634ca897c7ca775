const database = process.env.TEST_DATABASE ?? 'sqlite';

const swc = {
  jsc: {
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: true },
    target: 'es2022',
  },
};

function project(displayName, testMatch, extra = {}) {
  return {
    displayName,
    testMatch: testMatch.map((pattern) => `<rootDir>/${pattern}`),
    extensionsToTreatAsEsm: ['.ts'],
    testEnvironment: '<rootDir>/test/support/environment.js',
    transform: { '\\.ts$': ['@swc/jest', swc] },
    modulePathIgnorePatterns: ['<rootDir>/.tmp/.*/package.json'],
    watchPathIgnorePatterns: ['<rootDir>/.tmp'],
    moduleNameMapper: {
      '^#fixtures/(.*)$': `<rootDir>/test/.generated/${database}/$1/fixture.ts`,
      // Fastify's plugins require versions that are only ES modules, which Jest cannot do.
      '^(content-disposition|path-to-regexp)$': '<rootDir>/node_modules/$1',
      '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
      '^@graphql-yoga/nestjs$':
        '<rootDir>/test/yoga/node_modules/@graphql-yoga/nestjs/dist/esm/index.js',
      ...(process.env.TEST_NEST === '11' && {
        '^@nestjs/(.*)$': '<rootDir>/test/nest-11/node_modules/@nestjs/$1',
      }),
    },
    ...extra,
  };
}

export default {
  testTimeout: 180_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
  projects: [
    project('unit', ['libs/**/*.spec.ts']),
    project('generator', ['test/generator/*.spec.ts']),
    project('toolchain', ['test/toolchain/*.spec.ts']),
    project('behaviour', ['test/behaviour/**/*.spec.ts'], {
      globalSetup: '<rootDir>/test/support/generate-fixtures.js',
    }),
    project('properties', ['test/properties/*.spec.ts'], {
      globalSetup: '<rootDir>/test/support/generate-fixtures.js',
    }),
    project('admin', ['test/admin/*.spec.ts'], {
      globalSetup: '<rootDir>/test/support/generate-fixtures.js',
    }),
    project('drivers', ['test/drivers/*.spec.ts'], {
      globalSetup: '<rootDir>/test/support/generate-fixtures.js',
    }),
    project('tenants', ['test/tenants/*.spec.ts'], {
      globalSetup: '<rootDir>/test/support/generate-fixtures.js',
    }),
    project('features', ['test/features/*.spec.ts'], {
      globalSetup: '<rootDir>/test/support/generate-fixtures.js',
    }),
    project('rest', ['test/rest/*.spec.ts'], {
      globalSetup: '<rootDir>/test/support/generate-fixtures.js',
    }),
    project('uploads', ['test/uploads/*.spec.ts'], {
      globalSetup: '<rootDir>/test/support/generate-fixtures.js',
    }),
    project('cli', ['test/cli/*.spec.ts']),
    project('example', ['test/example/*.spec.ts']),
    project('browser', ['test/browser/*.spec.ts']),
    project('package', ['test/package/*.spec.ts']),
    project('fuzz', ['test/fuzz/*.spec.ts']),
    project('docs', ['test/docs/*.spec.ts']),
    project('databases', ['test/databases/*.spec.ts']),
    project('serve', ['test/serve/*.spec.ts']),
    project('cluster', ['test/cluster/*.spec.ts']),
    project('compat', ['test/compat/*.spec.ts']),
    project('release', ['test/release/*.spec.ts']),
    project('shared', ['test/shared/*.spec.ts']),
  ],
};
