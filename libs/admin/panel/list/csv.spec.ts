import { expect, test } from '@jest/globals';
import { toCsv } from './csv.js';

test.each([
  ['=1+1', "'=1+1"],
  ['+44 20 7946', "'+44 20 7946"],
  ['-2+3', "'-2+3"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  =1', "'  =1"],
  ['\t1', `"'\t1"`],
  ['=HYPERLINK("a","b")', `"'=HYPERLINK(""a"",""b"")"`],
  ['a;=1', '"a;=1"'],
  ['-', "'-"],
  ['-12.50', '-12.50'],
  ['+1e3', '+1e3'],
  [-3, '-3'],
  ['two\nlines', '"two\nlines"'],
  [null, ''],
  [false, 'false'],
  [{ a: [1] }, '"{""a"":[1]}"'],
])('%j is exported as %j', (value, text) => {
  expect(toCsv([[value, 'é']])).toBe(`\uFEFF${text},é\r\n`);
});
