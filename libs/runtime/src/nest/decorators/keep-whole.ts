// What generated classes need so that class-transformer and class-validator leave their values be.
import { Transform, Type } from 'class-transformer';

// The cheapest conversion there is, since its result is thrown away.
const convert = Type(() => Boolean);
const copy = Transform(({ obj, key }) => (obj as Record<string, unknown>)[key]);

const verbatim: PropertyDecorator = (prototype, key) => {
  convert(prototype, key);
  copy(prototype, key);
};

/** Makes plainToInstance copy the value. It would otherwise call `new Decimal()`, and throw. */
export function Verbatim(): PropertyDecorator {
  return verbatim;
}

const unprotected: [prototype: object, keys: string[]][] = [];

/** Notes fields for protectArgumentFields, since class-validator is optional and loads later. */
export function keepWhole(prototype: object, keys: string[]): void {
  unprotected.push([prototype, keys]);
}

/** With `whitelist`, the pipe strips each property that class-validator has not heard of. */
export async function protectArgumentFields(): Promise<void> {
  if (unprotected.length === 0) return;
  const validator = await loadValidator();
  const decorators = validator ? [validator.Allow(), Verbatim()] : [];
  for (const [prototype, keys] of unprotected.splice(0)) {
    for (const key of keys) for (const decorator of decorators) decorator(prototype, key);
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
