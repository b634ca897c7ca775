import { expect, test } from '@jest/globals';
import { markdownNodes } from './blocks.js';
import { anchorsOf, brokenLinks, linksOf } from './links.js';
import { PAGES, read } from './sources.js';

test('every relative link leads to a file, and to a heading of it', () => {
  expect(PAGES.flatMap((file) => brokenLinks(file, read(file)))).toEqual([]);
});

test('a missing file, picture or heading is found', () => {
  const page = [
    '[a](../security.md#guards) [b](https://example.org/none.md) `[c](none.md)`',
    '[d](security.md) ![e](../images/none.png)',
    '',
    '| A |\n| - |\n| [f](../security.md#gards) |',
  ].join('\n');
  expect(brokenLinks('docs/recipes/a.md', page)).toEqual([
    'docs/recipes/a.md:2: security.md',
    'docs/recipes/a.md:2: ../images/none.png',
    'docs/recipes/a.md:6: ../security.md#gards',
  ]);
  expect(anchorsOf("# A form's `--db` file\n\n## Limits\n\n## Limits\n\n```sh\n# no\n```")).toEqual(
    ['a-forms---db-file', 'limits', 'limits-1'],
  );
});

test('the README has every page in a table', () => {
  const nodes = markdownNodes(read('README.md'));
  const tables = nodes.filter(({ type }) => type === 'table').map(({ position }) => position);
  const listed = linksOf('README.md', nodes)
    .filter(({ line }) => tables.some(({ start, end }) => line >= start.line && line <= end.line))
    .map(({ target }) => target);
  expect(PAGES.filter((file) => file !== 'README.md' && !listed.includes(file))).toEqual([]);
});
