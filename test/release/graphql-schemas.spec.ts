import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { parse, print } from 'graphql';
import { useCli } from '../support/cli.js';
import { allSamples } from './support/samples.js';
import { printExample, printExtras } from './support/schemas.js';
import { useResources } from './support/use-resources.js';

const resources = useResources();
const project = useCli();
const samples = await allSamples();
const UNBROKEN = { code: 0, output: expect.stringContaining('Breaking changes: none') };

function check({ path }, file, sdl) {
  return project({ [file]: sdl }).run('check', path('recorded', file), file);
}

function directivesOfTypes(sdl) {
  return parse(sdl).definitions.flatMap(({ name, directives = [] }) =>
    name ? directives.map((directive) => `${name.value} ${print(directive)}`) : [],
  );
}

let example;
beforeAll(async () => void (example = await printExample(resources)));

describe.each(samples)('$name', (sample) => {
  let printed;
  beforeAll(async () => {
    printed = await printExtras(resources, sample.input('extras.prisma'));
  });

  test("nothing in the example's schema is broken, but by its own annotations", async () => {
    // The example's own Prisma schema has made its addresses restricted since the first release.
    const restricted = ['User', 'UserGroupBy'].map(
      (type) => `${type}.emailAddress changed type from String! to String.`,
    );
    const { output } = await check(sample, 'example.graphql', example);
    const [heading, ...breaking] = output.split('\n\n')[0].trim().split('\n');
    expect(heading).toMatch(/^Breaking changes:/);
    expect(breaking.map((line) => line.trim())).toEqual(sample.name === 'v1' ? restricted : []);
  });

  test.each(['default.graphql', 'simple.graphql', 'subgraph.graphql'])(
    'nothing in %s is broken',
    async (file) => {
      expect(await check(sample, file, printed[file])).toMatchObject(UNBROKEN);
    },
  );

  // `check` does not look at where directives are used, and a gateway depends on these.
  test("the subgraph's types keep their @key and @shareable", () => {
    const before = directivesOfTypes(
      readFileSync(sample.path('recorded/subgraph.graphql'), 'utf8'),
    );
    expect(before).toContainEqual(expect.stringContaining('@key'));
    const now = directivesOfTypes(printed['subgraph.graphql']);
    expect(before.filter((use) => !now.includes(use))).toEqual([]);
  });
});

describe('the check itself', () => {
  const first = samples.find(({ name }) => name === 'v1');
  const printWith = (column) =>
    printExtras(resources, first.input('extras.prisma').replace(/photo +Bytes\?/, column));

  test('fails for each endpoint when a column is renamed', async () => {
    for (const [file, sdl] of Object.entries(await printWith('picture Bytes?'))) {
      expect(await check(first, file, sdl)).toMatchObject({
        code: 1,
        output: expect.stringContaining('Tool.photo was removed.'),
      });
    }
  });

  test('passes when a column is added', async () => {
    for (const [file, sdl] of Object.entries(await printWith('photo Bytes?\nmaker String?'))) {
      expect(sdl).toContain('maker: String');
      expect(await check(first, file, sdl)).toMatchObject(UNBROKEN);
    }
  });
});
