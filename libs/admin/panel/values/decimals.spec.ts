import { expect, test } from '@jest/globals';
import { scaleOf, withoutPadding, withScale } from './decimals.js';

test.each([
  ['5.5', '5.50'],
  ['-100', '-100.00'],
  ['0', '0.00'],
  ['12345678901234567890.125', '12345678901234567890.125'],
  ['NaN', 'NaN'],
])('%s is shown as %s, and comes back', (value, shown) => {
  expect(withScale(value, 2)).toBe(shown);
  expect(withoutPadding(shown)).toBe(value);
});

test('the digits after the point are counted without zeros at the end', () => {
  const texts = ['5.500', '100', '-0.001', '.25', '1.25e1', '1e-3', '100e-2', '0.000', '0e-9'];
  expect(texts.map(scaleOf)).toEqual([1, 0, 3, 2, 1, 3, 0, 0, 0]);
});
