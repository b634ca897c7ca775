// What generated classes need so that class-transformer and class-validator leave their values be.
import { Field, type FieldOptions, type ReturnTypeFunc } from '@nestjs/graphql';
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

/** A field of a class that a resolver takes as a parameter, where a ValidationPipe sees it. */
export function ArgumentField(type: ReturnTypeFunc, options?: FieldOptions): PropertyDecorator {
  return (prototype, key) => {
    Field(type, options)(prototype, key);
    unprotected.push([prototype, key]);
  };
}

/** With `whitelist`, the pipe strips each property that class-validator has not heard of. */
export async function protectArgumentFields(): Promise<void> {
  if (unprotected.length === 0) return;
  const validator = await import('class-validator').catch(() => undefined);
  for (const [prototype, key] of unprotected.splice(0)) {
    if (!validator) return;
    validator.Allow()(prototype, key);
    Verbatim()(prototype, key);
  }
}
