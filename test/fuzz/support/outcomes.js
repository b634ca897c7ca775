import { expect } from '@jest/globals';
import fc from 'fast-check';
import { seeded } from '../../support/mutations.js';

/** What a message has where a fault of ours is passed on as the user's. */
const INTERNAL =
  /Cannot (read properties|convert|destructure)|is not (a function|iterable)|Maximum call stack/;

/** Whether `read` gave a result. It may throw only a `Refusal`, with a message for people. */
export async function accepts(Refusal, read) {
  try {
    await read();
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    expect(error.message).not.toMatch(INTERNAL);
    return false;
  }
}

/** `check` gives whether an input was accepted. Cases that all end one way would test little. */
export async function fuzz(runs, inputs, check) {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(inputs, async (input) => void outcomes.add(await check(input))),
    seeded(runs),
  );
  expect([...outcomes].sort()).toEqual([false, true]);
}
