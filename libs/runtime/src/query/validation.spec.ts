import { expect, test } from '@jest/globals';
import { validate } from './validation.js';

// A pattern that can split the digits in two ways would take hours here.
test('a million digits and a letter are no Decimal', () => {
  const column = { type: 'Decimal', graphqlName: 'price', validate: { min: 0 } };
  expect(validate(column, `${'1'.repeat(1e6)}x`, 'data.price')).toMatchObject([{ rule: 'type' }]);
});
