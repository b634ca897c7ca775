import { posix, win32 } from 'node:path';
import { expect, test } from '@jest/globals';
import { relativeSpecifier } from './relative-specifier.js';

test.each([
  ['/app/src', '/app/src/a/index', './a/index', posix],
  ['/app/src', '/app/src/..a/index', './..a/index', posix],
  ['C:\\app\\src', 'c:\\app\\lib\\index', '../lib/index', win32],
  ['C:\\app\\src', 'D:\\lib\\index', undefined, win32],
])('%s reaches %s by %s', (folder, target, specifier, path) => {
  expect(relativeSpecifier(folder, target, path)).toBe(specifier);
});
