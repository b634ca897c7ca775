import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { moveOut, removeScratch } from './scratch.js';

const OTHER = '/dev/shm';
const hasTwoDrives = existsSync(OTHER) && statSync(OTHER).dev !== statSync(tmpdir()).dev;

(hasTwoDrives ? test : test.skip)('a file that cannot be moved is copied', () => {
  const [from, to] = [OTHER, tmpdir()].map((place) => mkdtempSync(join(place, 'scratch-')));
  writeFileSync(join(from!, 'a'), 'rows');
  moveOut(join(from!, 'a'), join(to!, 'b'));
  expect([readdirSync(to!), readFileSync(join(to!, 'b'), 'utf8')]).toEqual([['b'], 'rows']);
  [from!, to!].forEach(removeScratch);
  expect(existsSync(from!)).toBe(false);
});
