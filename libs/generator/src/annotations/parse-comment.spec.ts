import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readNotes } from './read-notes.js';
import { AnnotationError, parseComment } from './parse-comment.js';

test.each([
  ['The name. @NestJS.field("a") @NestJS.deprecated("old")', 'The name.'],
  ['@NestJS.field("a") The name. @NestJS.deprecated("old")', 'The name.'],
  ['The @NestJS.field("a") @NestJS.deprecated("old") name.', 'The name.'],
  ['One.\n@NestJS.field("a")\n@NestJS.deprecated("old")\nTwo.', 'One.\nTwo.'],
  [
    'One.\r\n\r\n  - two\r\n@NestJS.field(\r\n  name: "a",\r\n)\r\n@NestJS.deprecated(\'old\')',
    'One.\n\n  - two',
  ],
  ['@NestJS.field("a")@NestJS.deprecated("old")', undefined],
])('%j has both annotations, and the rest is the description', (comment, description) => {
  expect(readNotes(comment, 'column')).toMatchObject({
    rename: 'a',
    deprecation: 'old',
    description,
  });
});

test('an annotation inside a quoted text is text', () => {
  expect(
    readNotes('@NestJS.deprecated("Use \\"@NestJS.hide\\" (or not), \\d")', 'column'),
  ).toMatchObject({
    deprecation: 'Use "@NestJS.hide" (or not), \\d',
    hiddenFrom: [],
  });
});

test('any text gives a result or a clear error', () => {
  const pieces = fc.constantFrom(
    ...[
      '@NestJS.',
      '@@NestJS.',
      '@nestjs.',
      'field',
      'type',
      'hide',
      'nested',
      'actions',
      'validate',
      'directive',
      'constructor',
      '__proto__',
    ],
    ...[
      '(',
      ')',
      '[',
      ']',
      ',',
      ':',
      '"',
      "'",
      '\\',
      '\n',
      '\r',
      ' ',
      '"a"',
      'output',
      'name',
      'plural',
      'pattern',
      'min',
      '1',
      '-1.5e999',
      'true',
    ],
  );
  const comments = fc
    .array(
      fc.oneof({ arbitrary: pieces, weight: 9 }, fc.string({ unit: 'binary', maxLength: 3 })),
      { maxLength: 14 },
    )
    .map((parts) => parts.join(''));
  const starts = fc.constantFrom('', '@NestJS.hide(', '@@NestJS.type(', '@NestJS.validate(');
  const outcomes = new Set();
  fc.assert(
    fc.property(
      starts,
      comments,
      fc.constantFrom('model', 'enum', 'column', 'relation'),
      (start, comment, place) => {
        try {
          expect(readNotes(start + comment, place).hiddenFrom).toBeInstanceOf(Array);
          outcomes.add('result');
        } catch (error) {
          expect(error).toBeInstanceOf(AnnotationError);
          expect(error.message).toMatch(/@nestjs\.\w+/i);
          outcomes.add('error');
        }
      },
    ),
    { seed: 20_302, numRuns: 5000 },
  );
  expect(outcomes.size).toBe(2);
});

test.each([
  [`@NestJS.hide(${'['.repeat(50_000)}`, /needs a quoted text/],
  [`@NestJS.field("${'\\"'.repeat(40_000)}`, /needs a quoted text/],
  ['x'.repeat(100_001), /longer than 100000 characters/],
])('a huge comment is an error, not a crash (%#)', (comment, message) => {
  expect(() => parseComment(comment)).toThrow(message);
});
