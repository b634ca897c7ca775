// What generated classes need so that class-transformer and class-validator leave their values be.
import { Transform, Type } from 'class-transformer';

/** Makes plainToInstance copy the value. It would otherwise call `new Decimal()`, and throw. */
export function Verbatim(): PropertyDecorator {
  return (prototype, key) => {
    // The cheapest conversion there is, since its result is thrown away.
    Type(() => Boolean)(prototype, key);
    Transform(({ obj }) => (obj as Record<string | symbol, unknown>)[key])(prototype, key);
  };
}

const unprotected: [prototype: object, key: string | symbol][] = [];

/** Notes a field for protectArgumentFields, since class-validator is optional and loads later. */
export function keepWhole(prototype: object, key: string | symbol): void {
  unprotected.push([prototype, key]);
}

/** With `whitelist`, the pipe strips each property that class-validator has not heard of. */
export async function protectArgumentFields(): Promise<void> {
  if (unprotected.length === 0) return;
  const validator = await loadValidator();
  const decorators = validator ? [validator.Allow(), Verbatim()] : [];
  for (const [prototype, key] of unprotected.splice(0)) {
    for (const decorator of decorators) decorator(prototype, key);
  }
}

interface Validator {
  Allow(): PropertyDecorator;
}

/** The package's entry loads every validator there is, and a table of the world's phone numbers. */
const ALLOW_ALONE = 'class-validator/cjs/decorator/common/Allow.js';

function loadValidator(): Promise<Validator | undefined> {
  return (import(ALLOW_ALONE) as Promise<Validator>)
    .catch(() => import('class-validator'))
    .catch(() => undefined);
}
