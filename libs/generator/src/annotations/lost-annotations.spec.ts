import { expect, test } from '@jest/globals';
import { lostAnnotations } from './lost-annotations.js';

const model = (...lines) => ['model A {', ...lines, '}'].join('\n');
const [HIDE, ID] = ['/// @NestJS.hide', 'id Int @id'];

test.each([
  [`/// @@NestJS.hide\n\n${model(ID)}`, 1, 'that a blank line follows', false],
  [model(HIDE, '', '/// The id.', ID), 2, 'that a blank line follows', false],
  [model(ID, '/// @@NestJS.hide'), 3, 'above the word model', false],
  [model(ID, '/// @@NestJS.hide', '@@map("a")'), 3, 'above the word model', false],
  [model(ID, '@@map("a") /// @@NestJS.hide'), 3, 'beside a block attribute', false],
  [model(ID).replace('{', '{ /// @@NestJS.hide'), 1, 'after an opening brace', false],
  [model(ID, HIDE, '// old String'), 3, 'that no model, enum or field follows', true],
  [model(ID, '/// @NestJS.field("a")'), 3, 'that no model, enum or field follows', true],
  [model('/// @NestJS field("a")', ID), 2, 'Write @NestJS.field.', true],
  [model('// @NestJS.hide', ID).replaceAll('\n', '\r'), 2, 'write three', true],
  [model(`${ID} // @TypeGraphQL.omit(output: true)`), 2, 'write three', true],
])('%j has one that is lost', (text, line, words, isWarning) => {
  expect(lostAnnotations(text)).toEqual([
    { line, isWarning, problem: expect.stringContaining(words) },
  ]);
});

test.each([
  `/// @@NestJS.hide\n// Why.\n${model(HIDE, '', ID, `type String ${HIDE}`, HIDE, 'model String')}`,
  `/// We use @NestJS.hide here.\n\n${model('// /// @NestJS.hide', ID)}`,
  model(ID, 'a String @default("// @NestJS.hide")', `/*\n${HIDE}\n*/`),
])('%j has none', (text) => {
  expect(lostAnnotations(text)).toEqual([]);
});
