import { once } from 'node:events';
import { Readable } from 'node:stream';
import { expect, test } from '@jest/globals';
import { readLines } from './read-lines.js';

test.each([1, 3, 100])('lines arrive whole from chunks of %i bytes', async (size) => {
  const bytes = Buffer.from('a\nlonger than the buffer 🌱\nb\n');
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  const input = Readable.from(chunks);
  const lines = [];
  readLines(input, (line) => lines.push(line.toString()), 4);
  await once(input, 'end');
  expect(lines).toEqual(['a', 'longer than the buffer 🌱', 'b']);
});
