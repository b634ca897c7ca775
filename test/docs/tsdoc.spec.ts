// Every public name and option explains itself in the built package, and an editor shows that.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { DEFAULT_LIMITS } from '../../libs/runtime/src/wire/limits.js';
import { ENTRY_POINTS } from '../../scripts/entry-points.js';
import { ROOT } from '../support/prisma-cli.js';
import { faultsOf, publicNames } from './public-names.js';
import { GENERATED, generateSample } from './sample-app.js';

const ts = createRequire(import.meta.url)('typescript');

const DIST = join(ROOT, 'dist/esm');
const ENTRIES = [
  ...ENTRY_POINTS.map(({ declarations }) => declarations),
  // The second has the types of the hooks that the generator names for each model.
  ...['index', 'hook-types'].map((name) => join(DIST, `react/src/${name}.ts`)),
];

/** An editor is asked about each name that follows a `¦`. */
const APP = `
import { PrismaGraphQLModule, type PrismaApi } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { createDataProvider } from 'prisma-nestjs/data-provider';
import { usePostForm, usePosts, useCreatePost } from './api/index.js';
import type { PrismaClient } from './generated/prisma/client.js';
declare const prisma: PrismaClient, api: PrismaApi<PrismaClient>;

¦PrismaGraphQLModule.¦forRoot({
  ¦prisma: prisma, ¦maxDepth: 5, ¦maxTake: 5, ¦uploadOrigin: '/', ¦controllers: [],
  ¦transaction: { ¦timeout: 1 },
  ¦guards: { ¦write: [], ¦deleteMany: [] },
  ¦policies: { Post: { ¦read: true, ¦restore: () => false } },
  ¦fieldPolicies: { User: { email: { ¦read: true } } },
  ¦computedInputs: {}, ¦jsonTypes: {},
  ¦hooks: { Post: { ¦afterCreate: () => {} }, '*': { ¦before() {} } },
});
// Where forRoot infers its options' type, TypeScript loses a comment under a union or an index signature.
PrismaGraphQLModule.forRoot<PrismaClient>({
  prisma,
  guards: { Post: { ¦anyDelete: [], ¦create: [], author: [] } },
  computedInputs: { Post: { editedBy: { ¦update: () => 'a' } } },
  jsonTypes: { Address: { ¦input: class {}, ¦output: class {} } },
});
PrismaGraphQLModule.¦forRootAsync({
  ¦inject: [],
  ¦useFactory: () => ({ prisma, ¦jit: true, ¦policies: { Post: { ¦read: true } } }),
});
api.¦for({}, { ¦guards: false }).post.¦restore({ where: { id: 1 } });

PrismaAdminModule.¦forRoot({
  ¦login: { ¦url: '/' },
  ¦source: { ¦openapi: 'a', ¦timeout: 1 },
  ¦resources: { Book: { ¦list: 'a', ¦arguments: { ¦offset: 'a' } } },
  ¦models: { Post: { ¦actions: [{ ¦label: 'a', mutation: 'a' }], fields: { id: { ¦hidden: true } } } },
});
PrismaAdminModule.forRootAsync({ useFactory: () => ({ ¦title: 'a' }) });
¦createDataProvider({ ¦url: '/', ¦views: { A: { ¦fields: { ¦many: [] } } } })
  .¦getList('Post', { ¦meta: { ¦total: false } });

¦usePosts({ ¦take: 1, ¦select: ['id'] });
¦useCreatePost();
¦usePostForm({ ¦id: 1 }).¦field('title');`;

const FAULTY = `
export interface Options {
  /** Has words alone. */
  a: { b: Reached };
  /**
   * Has a decorator.
   * @example
   * \`\`\`ts
   * @Injectable()
   * class A {}
   * \`\`\`
   */
  c: Record<'d', string>;
}
interface Reached {
  /** @example e() */
  e(): void;
}`;

const [appFile, faultyFile] = ['app.ts', 'faulty.ts'].map((name) => join(GENERATED, name));
const texts = new Map([
  [appFile, APP.replaceAll('¦', ' ')],
  [faultyFile, FAULTY],
]);

let editor;
let names;

beforeAll(async () => {
  await generateSample();
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: 'ES2023', module: 'preserve', types: [] },
    ROOT,
  );
  const readFile = (file) => texts.get(file) ?? ts.sys.readFile(file);
  editor = ts.createLanguageService({
    ...ts.sys,
    readFile,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [...ENTRIES, ...texts.keys()],
    getScriptVersion: () => '1',
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(readFile(file)),
  });
  names = publicNames(editor.getProgram(), ENTRIES, DIST);
});

test('every public name and option has a summary and an example', () => {
  expect(names.flatMap(faultsOf)).toEqual([]);
  expect(names.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      'scalars',
      'PrismaApi.for',
      'Limits.maxDepth',
      'Policy.connect',
      'ModelOptions.sort.order',
      'Meta.total',
      'Connection.url',
      'FormOptions.initial',
    ]),
  );
});

test('a comment that is missing, partial or cut short is found', () => {
  expect(publicNames(editor.getProgram(), [faultyFile], GENERATED).flatMap(faultsOf)).toEqual([
    'Options has no summary',
    'Options has no example',
    'Options.a has no example',
    'Options.a.b has no summary',
    'Options.a.b has no example',
    'Reached.e has no summary',
    'Reached.e has an example outside a ts fence',
    'Options.c is cut short at @Injectable',
    'Options.c.d has no summary',
    'Options.c.d has no example',
  ]);
});

test.each([...APP.matchAll(/¦(\w+)/g)].map(({ 1: name, index }) => [name, index + 1]))(
  'a hover on %s, at %i, shows its summary and its example',
  (_, position) => {
    const { documentation, tags = [] } = editor.getQuickInfoAtPosition(appFile, position);
    expect(ts.displayPartsToString(documentation)).not.toBe('');
    expect(tags.map(({ name }) => name)).toContain('example');
  },
);

test.each(Object.entries(DEFAULT_LIMITS))('the comment of %s gives its default', (limit, value) => {
  const { tags } = names.find(({ name }) => name === `Limits.${limit}`);
  expect(tags).toContainEqual({ name: 'defaultValue', text: `\`${value}\`` });
});
