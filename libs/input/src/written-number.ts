import { compareNumber } from 'lossless-json';

/** A number that a double cannot hold, or a whole one that is written with a point. */
export class WrittenNumber {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** Whether JavaScript gives the same number back, however it spells that. */
export function fitsDouble(text: string): boolean {
  const value = Number(text);
  return (
    String(value) === text || (Number.isFinite(value) && compareNumber(String(value), text) === 0)
  );
}

export function readNumber(text: string): number | WrittenNumber {
  const value = Number(text);
  const isPlain = /^-?\d+$/.test(text)
    ? Number.isSafeInteger(value)
    : !Number.isInteger(value) && fitsDouble(text);
  return isPlain ? value : new WrittenNumber(text);
}
