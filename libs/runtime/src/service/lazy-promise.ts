import type { Model } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Row } from '../query/row.js';

/** As with Prisma's promises, nothing runs until it is awaited. */
export function lazy<T>(work: () => Promise<T>): Promise<T> {
  let started: Promise<T> | undefined;
  const start = (): Promise<T> => (started ??= work());
  return {
    then: (...handlers) => start().then(...handlers),
    catch: (handler) => start().catch(handler),
    finally: (handler) => start().finally(handler),
    // Not Prisma's tag, so that its own batch transactions refuse these, and do not run them outside.
    [Symbol.toStringTag]: 'PrismaApiPromise',
  };
}

/** The promise of one row, with Prisma's way on to its relations: `findUnique(…).posts()`. */
export function fluent(
  model: Model,
  args: PlainObject,
  perform: (args: PlainObject) => Promise<unknown>,
): Promise<unknown> {
  const promise = lazy(() => perform(args));
  for (const { name, list, target } of model.relations) {
    const through = async (inner: PlainObject): Promise<unknown> => {
      const { include: _include, omit: _omit, ...rest } = args;
      const row = (await perform({ ...rest, select: { [name]: inner } })) as Row | null;
      return row?.[name] ?? null;
    };
    if (Object.hasOwn(promise, name)) continue;
    void Object.defineProperty(promise, name, {
      value: (inner: PlainObject = {}) =>
        list ? lazy(() => through(inner)) : fluent(target, inner, through),
    });
  }
  return promise;
}
