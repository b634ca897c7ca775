import { expect, test } from '@jest/globals';
import { progress } from './progress.js';

function shown(millisecondsPerStep, isTTY) {
  const written = [];
  let time = 0;
  const advance = progress(4000, () => time, { isTTY, write: (text) => written.push(text) });
  for (let step = 0; step < 4; step++) {
    time += millisecondsPerStep;
    advance(1000);
  }
  return written;
}

test('a short load says nothing, and a long one ends at 100%', () => {
  expect(shown(100, true)).toEqual([]);
  expect(shown(600, false)).toEqual([
    'Loading rows: 2,000 of 4,000 (50%)\n',
    'Loading rows: 4,000 of 4,000 (100%)\n',
  ]);
  expect(shown(600, true).at(1)).toBe('\rLoading rows: 3,000 of 4,000 (75%)');
});
