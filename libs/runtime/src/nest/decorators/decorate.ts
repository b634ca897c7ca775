/** Applies decorators for emitted JavaScript, which has no syntax for them, in TypeScript's order. */
export function decorate<T extends abstract new () => object>(
  target: T,
  classDecorators: ClassDecorator[],
  members: Record<string, (MethodDecorator | PropertyDecorator)[]>,
): T {
  const prototype = target.prototype as object;
  for (const [key, decorators] of Object.entries(members)) {
    // Every prototype has a `constructor`, and a column of that name is not that method.
    const descriptor =
      key === 'constructor' ? undefined : Object.getOwnPropertyDescriptor(prototype, key);
    for (const decorator of decorators.toReversed()) decorator(prototype, key, descriptor!);
  }
  return classDecorators.reduceRight((result, decorator) => decorator(result) ?? result, target);
}

/** Decorates methods from their class, so that no compiler emits and stores the types of each. */
export function Methods(methods: Record<string, MethodDecorator[]>): ClassDecorator {
  return (target) => void decorate(target as unknown as new () => object, [], methods);
}

/** The same decorator, typed to accept a class whose properties contradict those of `Object`. */
export function onAnyClass(decorator: PropertyDecorator): (prototype: object, key: string) => void {
  return decorator;
}
