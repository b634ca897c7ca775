// Has Nest build its schema from the chosen handlers alone. Nest's metadata belongs to the whole
// process, so whatever is changed here is put back, and builds take turns.
import { TypeMetadataStorage } from '@nestjs/graphql';
import { useAppTypes, type AppTypes } from '../../wire/app-types.js';
import { SetupError } from '../../query/setup-error.js';
import { declarationsOf } from '../decorators/declaration.js';
import { nameSharedInputs } from '../decorators/shared-input.js';
import type { Handler } from '../handlers.js';
import { declaredRootFields, interceptStorage } from '../internals/graphql.js';
import { inheritDeclarations } from './inherit-declarations.js';

type RootField = ReturnType<typeof TypeMetadataStorage.getQueriesMetadata>[number];
type InputClass = ReturnType<typeof TypeMetadataStorage.getInputTypesMetadata>[number];
type Undo = () => void;

let lastBuild: Promise<unknown> = Promise.resolve();

export function buildSchema<T>(
  all: Handler[],
  chosen: Handler[],
  types: AppTypes,
  build: () => Promise<T>,
): Promise<T> {
  const turn = async (): Promise<T> => {
    chosen.forEach(inheritDeclarations);
    useAppTypes(types);
    const providers = new Set(chosen.map(({ declaration }) => declaration.model.schema.provider));
    const serving = new Set(chosen);
    const readInputs = (read: () => unknown): unknown => {
      nameSharedInputs([...providers]);
      const inputs = read() as InputClass[];
      ignoreInheritedDefaults([...inputs, ...TypeMetadataStorage.getArgumentsMetadata()]);
      return inputs;
    };
    const undos = [
      ...hideMethods(all.filter((handler) => !serving.has(handler))),
      replaceRootFields(
        'queries',
        'getQueriesMetadata',
        chosen.filter(({ declaration }) => declaration.parent === 'Query'),
      ),
      replaceRootFields(
        'mutations',
        'getMutationsMetadata',
        chosen.filter(({ declaration }) => declaration.parent === 'Mutation'),
      ),
      replaceRootFields(
        'subscriptions',
        'getSubscriptionsMetadata',
        chosen.filter(({ declaration }) => declaration.parent === 'Subscription'),
      ),
      // Nest reads this once it has loaded its lazy metadata, and before it names any input.
      interceptStorage('getInputTypesMetadata', readInputs),
      interceptStorage('getInputTypesMetadataByModules', readInputs),
    ];
    try {
      return await build();
    } finally {
      for (const undo of undos) undo();
      useAppTypes(undefined);
    }
  };
  const result = lastBuild.then(turn);
  lastBuild = result.catch(() => undefined);
  return result;
}

/** Nest finds handlers on an instance's prototype, so one without the method hides it. */
function hideMethods(handlers: Handler[]): Undo[] {
  const masks = new Map<object, Record<string, unknown>>();
  for (const { instance, type, method } of handlers) {
    const mask =
      masks.get(instance) ?? (Object.create(type.prototype as object) as Record<string, unknown>);
    mask[method] = undefined;
    masks.set(instance, mask);
  }
  return [...masks].map(([instance, mask]) => {
    Object.setPrototypeOf(instance, mask);
    return () => void Object.setPrototypeOf(instance, Object.getPrototypeOf(mask) as object);
  });
}

/** Nest's own way of handing a parent's fields to a subclass depends on the order of imports. */
function replaceRootFields(
  list: 'queries' | 'mutations' | 'subscriptions',
  getter: string,
  chosen: Handler[],
): Undo {
  return interceptStorage(getter, (read) => {
    const declared = new Map<unknown, RootField[]>();
    for (const field of declaredRootFields<RootField>(list)) {
      if (!declared.get(field.target)?.push(field)) declared.set(field.target, [field]);
    }
    const others = (read() as RootField[]).filter(
      ({ target, methodName }) =>
        !declarationsOf(target).some(({ method }) => method === methodName),
    );
    const ours = chosen.map(({ type, declaredOn, method }): RootField => {
      const field = declared.get(declaredOn)?.find(({ methodName }) => methodName === method);
      if (!field) {
        throw new SetupError(
          `${declaredOn.name}.${method}() must stay among the ${list}, as the method that it overrides is.`,
        );
      }
      return { ...field, target: type, classMetadata: undefined };
    });
    return [...others, ...ours];
  });
}

/** Nest 11 takes what a new instance holds for an input field's default, even an inherited `toString`. */
function ignoreInheritedDefaults(inputs: InputClass[]): void {
  for (const { name, options } of inputs.flatMap(({ properties }) => properties ?? [])) {
    if (name in Object.prototype && options.defaultValue === undefined)
      Object.defineProperty(options, 'defaultValue', {
        get: () => undefined,
        set: () => {},
        configurable: true,
      });
  }
}
