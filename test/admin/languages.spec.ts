import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import english from 'ra-language-english';
import { panelPhrases } from '../../scripts/panel-phrases.js';

const { phrases, bare } = panelPhrases();
const placeholders = (text) => [...new Set(text.match(/%\{\w+\}/g))].sort();
const keysOf = (group, path = '') =>
  Object.entries(group).flatMap(([key, value]) =>
    typeof value === 'object' ? keysOf(value, `${path}${key}.`) : path + key,
  );

test('every text of the pages can be translated', () => {
  expect(phrases).toContain('Clear the filters');
  expect(bare).toEqual([]);
});

describe.each([
  ['de', 2],
  ['es', 2],
  ['fr', 2],
  ['zh', 1],
])('%s', (code, plurals) => {
  const { ra, panel } = JSON.parse(readFileSync(`dist/panel/languages/${code}.json`, 'utf8'));

  test("has the panel's phrases and no others, with their values and plural forms", () => {
    expect(Object.keys(panel).sort()).toEqual(phrases.toSorted());
    const isFaithful = (phrase) =>
      panel[phrase] !== '' &&
      String(placeholders(panel[phrase])) === String(placeholders(phrase)) &&
      panel[phrase].split('||||').length === (phrase.includes('||||') ? plurals : 1);
    expect(phrases.filter((phrase) => !isFaithful(phrase))).toEqual([]);
  });

  test("has all of react-admin's", () => {
    const own = new Set(keysOf(ra));
    expect(keysOf((english.default ?? english).ra).filter((key) => !own.has(key))).toEqual([]);
  });
});
