// What `reactOutput` holds, and its types.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { useGenerator } from '../support/generator.js';
import { ROOT, writeFiles } from '../support/prisma-cli.js';
import { readTree, STRICTEST, typeCheck } from '../support/project.js';
import { STUDIO } from '../support/studio.js';

const CLASHING = ['Blob', 'ApiError', 'Models', 'Record', 'WorkForm', 'ApiRefresh', 'CreatePlot'];

const generate = useGenerator(`
generator views {
  provider        = "node test/support/capture-request.js"
  previewFeatures = ["views"]
}
${readFileSync(join(ROOT, 'test/schemas/awkward.prisma'), 'utf8')}
${STUDIO}
${CLASHING.map((name) => `model ${name} {\n  id Int @id\n}`).join('\n')}
model Token {
  note String
  /// @NestJS.hide(output)
  id Int @id
}
model Shelf {
  medium Medium
  place  BigInt
  @@id([medium, place])
}`);

function emit(web, comments = {}) {
  generate({ config: { extras: ['rest'], reactOutput: join(web, 'api') }, comments });
  return readTree(join(web, 'api'));
}

const USAGE = `
import * as api from './api/index.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): { is<B>(...proof: Same<A, B> extends true ? [] : [never]): void };
declare const file: File;

typeOf(api.useArtists().data).is<{ id: number; displayName: string }[] | undefined>();
const [work] = api.useWorks({ select: ['serial', 'essayUrl', 'artist.displayName'], include: ['labels', '_count.votes'] }).data!;
typeOf(work!).is<{ serial: string | null; essayUrl: string | null; artist: { displayName: string }; labels: { code: string }[]; _count: { votes: number } }>();
typeOf(api.useLabel('a', { include: ['works.artist', '_count'] }).data!.works[0]!.artist).is<{ id: number; displayName: string }>();
typeOf(api.useObject(1, { select: ['valueOf.id'] }).data!).is<{ valueOf: { id: number } | null }>();
api.useWorks({ where: { title: { contains: undefined }, madeAt: { lt: new Date() } }, orderBy: [{ artist: { displayName: 'asc' } }], deleted: 'only', count: true }, { staleTime: 1 });
// @ts-expect-error It was not selected.
void work?.title;
// @ts-expect-error It was not included.
void api.useWork(1).data?.artist;
// @ts-expect-error It is write-only.
api.useWorks({ select: ['artist.password'] });
// @ts-expect-error It is no relation.
api.useWorks({ include: ['title'] });
// @ts-expect-error Filters have the API's names,
api.useArtists({ where: { legalName: { equals: 'Ann' } } });
// @ts-expect-error and its values.
api.useWorks({ where: { medium: { equals: 'CLAY' } } });
// @ts-expect-error Artists are deleted for good.
api.useArtists({ deleted: 'only' });

api.useShelf({ medium: 'OIL', place: '1' });
// @ts-expect-error An id has all its columns.
api.useVote({ artistId: 1 });
api.useCreateWork({ select: ['id'], onSuccess: (row) => typeOf(row).is<{ id: number }>() }).mutate({ title: 'A', artistId: 1, essay: file, labels: ['a'] });
// @ts-expect-error It needs an artist.
api.useCreateWork().mutate({ title: 'A' });
api.useUpdateWork().mutate({ id: 1, ifVersion: 1, data: { madeAt: null } });
// @ts-expect-error No body sets a version,
api.useUpdateWork().mutate({ id: 1, data: { version: 2 } });
// @ts-expect-error and artists have none.
api.useDeleteArtist().mutate({ id: 1, ifVersion: 1 });
api.useDeleteVote().mutate({ id: { artistId: 1, workId: 1 } });
// @ts-expect-error It has no such route.
void api.useCreateReceipt;

const form = api.useFormForWork({ id: 1, include: ['labels'] });
typeOf(form.values.stars).is<number | undefined>();
typeOf(form.errors.title).is<string | undefined>();
export const controls = (
  <form onSubmit={form.submit}>
    <input {...form.field('title')} />
    <textarea {...form.field('notes')} />
    <select {...form.field('medium')} />
    <select {...form.multiple('labels')} />
    <input {...form.date('madeAt')} />
    <input {...form.checkbox('isShown')} />
    <input {...form.file('essay')} />
  </form>
);
// @ts-expect-error It is a number.
form.set('stars', '1');
// @ts-expect-error It is no Boolean,
form.checkbox('title');
// @ts-expect-error and no upload.
form.file('title');
// @ts-expect-error A list that was not loaded would be replaced unseen.
api.useFormForWork({ id: 1 }).set('labels', []);

typeOf(api.useSheepList().data).is<{ id: number }[] | undefined>();
typeOf(api.useSheep(1).data).is<{ id: number } | undefined>();
typeOf(api.useWorkForm(1).data).is<{ id: number } | undefined>();
api.useCreateObject().mutate({ id: 1, toString: 'a' });
api.useCreateOnePlot().mutate({ id: 1 });
api.useCreateDate().mutate({ id: 1, at: new Date() });
api.useObjects({ where: { null: { equals: 1 } } });
export const rows: [api.Date, api.Blob, api.ApiError$] = [{ id: 1, at: null }, { id: 1 }, { id: 1 }];
export const status = (error: Error) => error instanceof api.ApiError && error.status;
`;

test.each([
  ['bundler', 'preserve', ''],
  ['nodenext', 'nodenext', '.js'],
])(
  'the hooks and their use pass the strictest tsc, resolved by %s',
  async (moduleResolution, module, extension) => {
    const web = generate.newOutput();
    const options = {
      module,
      moduleResolution,
      jsx: 'react-jsx',
      lib: ['ES2020', 'DOM'],
      types: [],
      experimentalDecorators: false,
      emitDecoratorMetadata: false,
      erasableSyntaxOnly: true,
      noImplicitReturns: true,
      declaration: true,
      noEmit: true,
    };
    writeFiles(web, {
      'tsconfig.json': { compilerOptions: { ...STRICTEST, ...options } },
      'usage.tsx': USAGE,
    });
    expect(emit(web)['index.ts']).toContain(`from './hooks${extension}';`);
    expect(await typeCheck(web, ['.'], options)).toBe('');
  },
);

test('they import React and TanStack Query alone, name nothing hidden, and keep comments as text', () => {
  const files = emit(generate.newOutput());
  const text = Object.values(files).join('\n');
  expect(new Set(text.match(/(?<=from ')[^.'][^']*/g))).toEqual(
    new Set(['react', '@tanstack/react-query']),
  );
  expect(text.match(/\w*(secret|legalName|ghost)\w*/gi)).toBeNull();
  expect(files['types.ts']).toContain('`ticks`, ${x}, *\\/ and """');
});

test("a hook goes with its model, and so does a stale file, but a user's own stays", () => {
  const web = generate.newOutput();
  const first = emit(web);
  const manifest = JSON.parse(first['.prisma-nestjs.json']);
  writeFiles(join(web, 'api'), {
    '.prisma-nestjs.json': { ...manifest, sources: [...manifest.sources, 'runtime/old.ts'] },
    'runtime/old.ts': first['index.ts'],
    'runtime/mine.ts': 'export {};',
  });
  const second = emit(web, { Sheep: '@@NestJS.hide' });
  expect(Object.keys(second).sort()).toEqual([...Object.keys(first), 'runtime/mine.ts'].sort());
  expect([first, second].map((files) => files['hooks.ts'].includes('Sheep'))).toEqual([
    true,
    false,
  ]);

  writeFiles(join(web, 'api'), { 'index.ts': 'export {};' });
  expect(() => emit(web)).toThrow(/index\.ts was not written by this generator/);
});

test('an output that cannot work is refused', () => {
  const output = generate.newOutput();
  expect(() => generate({ config: { reactOutput: './web' } })).toThrow('Add extras = ["rest"]');
  expect(() =>
    generate({ output, config: { extras: ['rest'], reactOutput: join(output, 'web') } }),
  ).toThrow('reactOutput and output overlap');
});
