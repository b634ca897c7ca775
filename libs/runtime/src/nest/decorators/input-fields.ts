import type { Type } from '@nestjs/common';
import { Field, type FieldOptions, type ReturnTypeFunc } from '@nestjs/graphql';
import { keepWhole } from './keep-whole.js';

/** By prototype, then by property. */
const fields = new WeakMap<object, Map<string | symbol, PropertyDecorator>>();

/** A field of a class that a resolver takes as a parameter, where a ValidationPipe sees it. */
export function ArgumentField(type: ReturnTypeFunc, options?: FieldOptions): PropertyDecorator {
  const field = Field(type, options);
  return (prototype, key) => {
    field(prototype, key);
    keepWhole(prototype, key);
    if (!fields.get(prototype)?.set(key, field)) fields.set(prototype, new Map([[key, field]]));
  };
}

/**
 * Gives a class the ArgumentFields of another. Nest's OmitType would read each field's type at
 * once, while the files that import each other in a circle are still loading.
 */
export function FieldsOf(
  template: Type,
  { except = [] }: { except?: (string | symbol)[] } = {},
): ClassDecorator {
  return ({ prototype }) => {
    for (const [key, field] of fields.get(template.prototype as object)!) {
      if (!except.includes(key)) field(prototype as object, key);
    }
  };
}
