import { expect, test } from '@jest/globals';
import { readNotes } from './read-notes.js';

test.each([
  ['@NestJS.hide(output: true)', 'and no "output:". Write @NestJS.hide(output).'],
  [
    '@NestJS.hide({ output: false, input: true })',
    'Write @NestJS.hide(create, update, where, orderBy).',
  ],
  ['@NestJS.hide(output: true, input: ["update"])', 'Write @NestJS.hide(output, update).'],
  ['@NestJS.hide(output: false)', 'List only what it applies to'],
  ['@NestJS.omit(output: true)', 'Did you mean @NestJS.hide?'],
  ['@NestJS.rename("a")', 'Did you mean @NestJS.field?'],
  ['@NestJS.restricted(true)', 'takes no arguments'],
  ['@NestJS.validate(2, 80)', 'needs a name before each argument. Accepted: minLength'],
  ['@NestJS.field(title: "a")', 'does not take "title:"'],
  ['@NestJS.validate(min = 1)', 'Write ":" in place of "="'],
  ['@NestJS.validate(min: −1)', 'a plain minus sign'],
  ['@NestJS.validate(pattern: /^a/)', 'with no slashes'],
  ['@NestJS.upload(maxSize: 5MB)', 'put the text in quotes'],
  ['@NestJS.field(“a”)', 'Write straight quotes'],
  ['@NestJS.field("a”)', 'Write straight quotes'],
  ['@NestJS.field("a)', 'must end on its own line'],
  ['@NestJS.field("a\u00A0")', 'has the name "a<U+00A0>"'],
  ['@NestJS.hide(\u200Boutput)', 'an invisible character'],
  ['@NestJS.hide(create，update)', 'a full-width character'],
  ['@NestJS.hide（output）', 'between a plain "(" and ")"'],
  ['@NestJS.hide[output]', 'between a plain "(" and ")"'],
  ...['@NestJS hide', '@ NestJS.hide', '@NestJS. hide', '@NestJS:hide', '@NestJS/hide']
    .concat('@Nest.hide', '@NetsJS.hide', '@PrismaNestJS.hide', 'NestJS.hide', '@@@NestJS.hide')
    .map((name) => [
      `A secret.\n${name}(output)`,
      `"${name}" is no annotation, and so has no effect. Write @NestJS.hide.`,
    ]),
  ['＠NestJS.hide', 'an invisible or full-width character'],
  ['@Nest\u200BJS.hide', 'an invisible or full-width character'],
])('%j is told its cause and its fix', (comment, message) => {
  expect(() => readNotes(comment, 'column')).toThrow(message);
});

test('a no-break space is a space', () => {
  const { hiddenFrom } = readNotes('@NestJS.hide\u00A0(create,\u00A0update)', 'column');
  expect(hiddenFrom).toEqual(['create', 'update']);
});

test.each([
  'Ask @NestJS hide and seek players.',
  'Depends on the NestJS version',
  'From @nestjs/upload',
  '@NestJS field("a")',
  '@Pothos.hide @Gen.hide(output)',
  'Not @\u2060NestJS.hide',
])('%j is prose', (comment) => {
  expect(readNotes(comment, 'column').description).toBe(comment);
});
