// Every TypeScript sample compiles under `strict`. To check one page, see main.js.
import { beforeAll, expect, test } from '@jest/globals';
import { readBlocks } from './blocks.js';
import { compile } from './compile.js';
import { EXAMPLES, read, readExamples, TYPESCRIPT } from './sources.js';
import { escapes, parse } from './syntax.js';

const FAULTY_PAGE = `# Faults

\`\`\`ts
export const hooks: Hooks<PrismaClient> = {
  User: { beforeCreate: async ({ data }) => ({ ...data, password: await hash(data.password) }) },
};
\`\`\`

- In a list:

  \`\`\`typescript
  await api.for(context).post.findMany({ where: { titel: 'A' } });
  void nobodyKnows;
  import './generated/nestjs/index.js';
  import { NoSuchResolver } from './generated/nestjs/index.js';
  \`\`\`

\`\`\`tsx
// @ts-ignore
export const page: any = <p>{1 as never}</p>;
\`\`\`

\`\`\`ts
guards: { write: AdminGuard, read: [] },
\`\`\`
`;

const FAULTY_SOURCE = `export const a = 1;

/**
 * Does little.
 *
 * @example
 * \`\`\`ts
 * @Injectable()
 * class Job {}
 * PrismaGraphQLModule.forRoot({ prisma, maxTake: '1' });
 * \`\`\`
 * @example b()
 */
export function b() {}
`;

let problems;
const placesIn = (file) =>
  problems
    .filter((one) => one.startsWith(`${file}:`))
    .map((one) => one.match(/:(.*?(TS\d+|" ))/)[1].trim());

// The faults share the one run, so they show that this very run could fail.
beforeAll(async () => {
  problems = await compile([
    ...TYPESCRIPT,
    ...readBlocks(FAULTY_PAGE).map((block) => ({ ...block, file: 'faulty.md' })),
    ...readExamples(FAULTY_SOURCE)[0].blocks.map((block) => ({ ...block, file: 'faulty.ts' })),
  ]);
});

test('the samples of the pages and of the doc comments compile', () => {
  expect(problems.filter((one) => !one.startsWith('faulty.')).join('\n')).toBe('');
  expect(TYPESCRIPT.map(({ file }) => file)).toEqual(
    expect.arrayContaining([
      'README.md',
      'docs/security.md',
      'libs/runtime/src/service/prisma-api.ts',
    ]),
  );
});

test('a fault is found, at its own line', () => {
  expect(placesIn('faulty.md').sort()).toEqual([
    '12: error TS2769',
    '13: error TS2304',
    '15: error TS2305',
    '19: "@ts-ignore"',
    '20: "any"',
    '20: "as never"',
    '24: error TS1005',
    '5: error TS2345',
  ]);
  expect(placesIn('faulty.ts')).toEqual(['10: error TS2322']);
});

test('an example in the shipped declarations is in a fence, where the check finds it', () => {
  const unfenced = (examples) => examples.filter(({ blocks }) => blocks.length === 0);
  expect(unfenced(EXAMPLES).filter(({ file }) => /^libs\/\w+\/src\//.test(file))).toEqual([]);
  expect(unfenced(readExamples(FAULTY_SOURCE))).toEqual([{ line: 12, blocks: [] }]);
});

test.each(['names', 'app', 'tsdoc'])('sample/%s.ts gives names their true types', (name) => {
  expect(escapes(parse('names.ts', read(`test/docs/sample/${name}.ts`)))).toEqual([]);
});
