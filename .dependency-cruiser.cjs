// The layers of docs/architecture.md. Imports of types count too.
const RUNTIME = '^libs/runtime/src/';

/** Lowest first. The doors share a level, and know nothing of one another. */
const LAYERS = [
  ['query'],
  ['backend'],
  ['request'],
  ['engine'],
  ['errors', 'wire'],
  ['graphql', 'rest', 'service', 'uploads'],
  ['nest'],
];

const folders = (names) => `${RUNTIME}(${names.join('|')})/`;
const packages = (names) => `(^|node_modules/)(${names.join('|')})(/|$)`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const layerRules = LAYERS.flatMap((level, index) =>
  level.map((layer) =>
    forbid(
      `${layer}-imports-only-lower-layers`,
      { path: folders([layer]) },
      { path: RUNTIME, pathNot: folders([layer, ...LAYERS.slice(0, index).flat()]) },
    ),
  ),
);

module.exports = {
  forbidden: [
    forbid('no-circle', {}, { circular: true }),
    forbid('no-unresolved-import', { path: '^libs/' }, { couldNotResolve: true, path: '^\\.' }),
    ...layerRules,
    forbid(
      'every-runtime-file-is-in-a-layer',
      {},
      {
        path: RUNTIME,
        pathNot: [
          folders(LAYERS.flat()),
          `${RUNTIME}(index|internal(-rest|-uploads)?|facade)\\.ts$`,
        ],
      },
    ),
    forbid('schema-knows-no-other-part', { path: '^libs/schema/' }, { path: '^libs/(?!schema/)' }),
    forbid(
      'a-server-loads-the-runtime-alone',
      { path: RUNTIME },
      { path: '^libs/(generator|cli|admin)/' },
    ),
    forbid(
      'the-hooks-need-only-react-and-tanstack',
      { path: '^libs/react/' },
      { pathNot: ['^libs/react/', packages(['react', '@types/react', '@tanstack/react-query'])] },
    ),
    forbid('generator-knows-no-runtime', { path: '^libs/generator/' }, { path: RUNTIME }),
    forbid(
      'admin-and-cli-use-the-facade',
      { path: '^libs/(admin|cli)/' },
      { path: RUNTIME, pathNot: `${RUNTIME}facade\\.ts$` },
    ),
    forbid(
      'engine-knows-no-graphql-or-nest',
      { path: ['^libs/schema/', folders(['query', 'backend', 'request', 'engine'])] },
      { path: packages(['graphql', '@nestjs', 'rxjs']) },
    ),
    forbid(
      'doors-know-no-nest',
      { path: folders(['wire', 'graphql', 'rest', 'service', 'uploads']) },
      { path: packages(['@nestjs']) },
    ),
    forbid(
      'only-the-backend-calls-the-client',
      { path: RUNTIME, pathNot: folders(['backend']) },
      { path: `${RUNTIME}backend/(client\\.ts|sql/|prisma/)` },
    ),
    forbid(
      'nest-internals-are-in-one-folder',
      { path: '^libs/', pathNot: `${RUNTIME}nest/internals/` },
      { path: 'node_modules/@nestjs/', pathNot: '@nestjs/[^/]+/(dist/)?index\\.(js|d\\.ts)$' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.spec\\.ts$|/generated/|^dist/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
