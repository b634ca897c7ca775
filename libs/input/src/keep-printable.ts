/** An object with a key called `toString` would make String() throw, wherever it stands in place of a text. */
export function keepPrintable(object: object): void {
  if (!Object.hasOwn(object, 'toString') || Symbol.toPrimitive in object) return;
  Object.defineProperty(object, Symbol.toPrimitive, { value: () => '[object Object]' });
}
