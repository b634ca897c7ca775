// Two generated schemas in one app both have an IntFilter, and GraphQL allows one of a name.
import { InputType, TypeMetadataStorage } from '@nestjs/graphql';

interface Variant {
  target: object;
  providers: Set<string>;
}

/** By name, then by shape. */
const variants = new Map<string, Map<string, Variant>>();

/** Nest's @InputType, except that a class equal to an earlier one is replaced by that one. */
export function SharedInput(
  name: string,
  { provider, shape }: { provider: string; shape: string },
): ClassDecorator {
  return (target) => {
    const shapes = variants.get(name) ?? new Map<string, Variant>();
    const variant = shapes.get(shape) ?? { target, providers: new Set() };
    variants.set(name, shapes.set(shape, variant));
    variant.providers.add(provider);
    if (variant.target === target) InputType(name)(target);
    return variant.target as typeof target;
  };
}

/**
 * Filters differ between providers: only some have `mode`, for one. Where an endpoint serves
 * both kinds, the provider that sorts first keeps the name and the others add theirs to it.
 */
export function nameSharedInputs(served: string[]): void {
  const providers = served.toSorted();
  for (const [name, shapes] of variants) {
    if (shapes.size === 1) continue;
    const used = providers.flatMap((provider) =>
      [...shapes.values()]
        .filter((variant) => variant.providers.has(provider))
        .map((variant) => ({ provider, variant })),
    );
    const names = new Map<Variant, string>();
    for (const { provider, variant } of used) {
      if (!names.has(variant))
        names.set(
          variant,
          names.size === 0 ? name : `${name}_${provider}${names.size > 1 ? names.size : ''}`,
        );
    }
    for (const variant of shapes.values()) {
      const metadata = TypeMetadataStorage.getInputTypeMetadataByTarget(variant.target as never);
      if (metadata) metadata.name = names.get(variant) ?? name;
    }
  }
}
